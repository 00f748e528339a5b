import { toHex } from '../vm/abi.js'
import {
  type Cheatcode,
  type CheatcodeContext,
  CheatcodeError,
  cheatcode,
} from '../vm/cheatcode.js'
import { drawBytes } from '../vm/random.js'

const draw = ({ cheats }: CheatcodeContext, size: number) => toHex(drawBytes(cheats, size))

/** Random values that follow the fuzz seed. */
export const randomCheatcodes: Cheatcode[] = [
  cheatcode('randomUint() returns (uint256)', (_, context) => BigInt(draw(context, 32))),
  cheatcode('randomUint(uint256,uint256) returns (uint256)', ([min, max], context) => {
    if (min > max) throw new CheatcodeError('vm.randomUint: min must be less than or equal to max')
    return min + (BigInt(draw(context, 64)) % (max - min + 1n))
  }),
  cheatcode('randomAddress() returns (address)', (_, context) => draw(context, 20)),
  cheatcode('randomBool() returns (bool)', (_, context) => Number(draw(context, 1)) >= 128),
]
