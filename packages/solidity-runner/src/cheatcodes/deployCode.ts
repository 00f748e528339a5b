import { type Hex, zeroAddress } from 'viem'
import { toBytes } from '../vm/abi.js'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'
import { findCode } from './accounts.js'

/** Each overload has some of these after the name: the constructor's arguments, a value, a salt. */
function overload(types: string[]): Cheatcode {
  const signature: string = `deployCode(${types})`
  const cheat = cheatcode(signature, (args, context) => {
    const { message } = context
    if (message.isStatic) throw new CheatcodeError('vm.deployCode: a static call cannot deploy')
    const code = findCode('vm.deployCode', String(args[0]), context).bytecode
    const encoded = (args[types.indexOf('bytes')] ?? '0x') as Hex
    const salt = args[types.indexOf('bytes32')] as Hex | undefined
    message.kind = salt ? 'CREATE2' : 'CREATE'
    message.salt = salt && BigInt(salt)
    message.value = (args[types.indexOf('uint256')] ?? 0n) as bigint
    message.input = toBytes(`${code}${encoded.slice(2)}`)
    message.address = zeroAddress
    message.codeAddress = zeroAddress
  })
  return { ...cheat, becomesCreation: true }
}

/** The call to `vm` is turned into the creation, so that pranks and expectations apply to it. */
export const deployCodeCheatcodes: Cheatcode[] = [[], ['bytes']].flatMap((encoded) =>
  [[], ['uint256'], ['bytes32'], ['uint256', 'bytes32']].map((rest) =>
    overload(['string', ...encoded, ...rest]),
  ),
)
