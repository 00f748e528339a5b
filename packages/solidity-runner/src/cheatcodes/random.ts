import { toHex } from '../vm/abi.js'
import {
  type Cheatcode,
  type CheatcodeContext,
  CheatcodeError,
  cheatcode,
} from '../vm/cheatcode.js'
import { drawBytes } from '../vm/random.js'

const draw = ({ cheats }: CheatcodeContext, size: number) => toHex(drawBytes(cheats, size))

function drawBits(name: string, bits: bigint, context: CheatcodeContext): bigint {
  if (bits > 256n) throw new CheatcodeError(`vm.${name}: number of bits cannot exceed 256`)
  const wrap = name === 'randomInt' ? BigInt.asIntN : BigInt.asUintN
  return wrap(Number(bits), BigInt(draw(context, 32)))
}

/** No test could pay for the memory that more would take. */
const maxBytes = 2n ** 24n

/** Random values that follow the fuzz seed. */
export const randomCheatcodes: Cheatcode[] = [
  cheatcode('randomUint() returns (uint256)', (_, context) => BigInt(draw(context, 32))),
  cheatcode('randomUint(uint256,uint256) returns (uint256)', ([min, max], context) => {
    if (min > max) throw new CheatcodeError('vm.randomUint: min must be less than or equal to max')
    return min + (BigInt(draw(context, 64)) % (max - min + 1n))
  }),
  cheatcode('randomUint(uint256) returns (uint256)', ([bits], context) =>
    drawBits('randomUint', bits, context),
  ),
  cheatcode('randomInt() returns (int256)', (_, context) => drawBits('randomInt', 256n, context)),
  cheatcode('randomInt(uint256) returns (int256)', ([bits], context) =>
    drawBits('randomInt', bits, context),
  ),
  cheatcode('randomBytes(uint256) returns (bytes)', ([size], context) => {
    if (size > maxBytes)
      throw new CheatcodeError(`vm.randomBytes: length cannot exceed ${maxBytes}`)
    return draw(context, Number(size))
  }),
  cheatcode('randomBytes4() returns (bytes4)', (_, context) => draw(context, 4)),
  cheatcode('randomBytes8() returns (bytes8)', (_, context) => draw(context, 8)),
  cheatcode('randomAddress() returns (address)', (_, context) => draw(context, 20)),
  cheatcode('randomBool() returns (bool)', (_, context) => Number(draw(context, 1)) >= 128),
]
