import type { FrameMessage } from '@shieldkit/evm/internal'
import { type Address, getAddress, type Hex } from 'viem'
import { toHex } from '../vm/abi.js'
import type { CheatState } from '../vm/CheatState.js'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'

/** Whether a call has this callee, starts with this data and, if one is given, sends this value. */
export function matchesCall(
  pattern: { callee: Address; data: Hex; value: bigint | undefined },
  { kind, codeAddress, input, value }: FrameMessage,
): boolean {
  if (pattern.callee !== codeAddress || kind === 'CREATE' || kind === 'CREATE2') return false
  if (pattern.value !== undefined && (kind === 'DELEGATECALL' || pattern.value !== value))
    return false
  return toHex(input).startsWith(pattern.data)
}

export function countCall({ expectedCalls }: CheatState, message: FrameMessage): void {
  for (const expected of expectedCalls) {
    const { gas = message.gas, minGas = 0 } = expected
    if (matchesCall(expected, message) && gas === message.gas && minGas <= message.gas)
      expected.seen++
  }
}

const times = (count: number) => `${count} time${count === 1 ? '' : 's'}`

export function checkExpectedCalls({ expectedCalls }: CheatState): void {
  for (const { callee, data, value, gas, minGas, count, isExact, seen } of expectedCalls) {
    if (isExact ? seen === count : seen >= count) continue
    const details = Object.entries({ data, value, gas, 'minimum gas': minGas })
      .flatMap(([name, given]) => (given === undefined ? [] : `${name} ${given}`))
      .join(', ')
    throw new CheatcodeError(
      `expected call to ${getAddress(callee)} with ${details} to be called ${times(count)}, but was called ${times(seen)}`,
    )
  }
}

/** The EVM adds this to the gas of a call that sends value. */
const stipend = 2300

/** The parameters are the callee, then `middle` (a value and gas), the data, and maybe a count. */
function overload(name: string, middle: string[], isExact: boolean): Cheatcode {
  const types = ['address', ...middle, 'bytes', ...(isExact ? ['uint64'] : [])]
  const signature: string = `${name}(${types})`
  return cheatcode(signature, (args, { cheats }) => {
    const [callee, data] = [args[0] as Address, args[1 + middle.length] as Hex]
    const [value, given] = args.slice(1, 1 + middle.length) as (bigint | undefined)[]
    const limit = given === undefined ? undefined : Number(given) + (value ? stipend : 0)
    const [gas, minGas] = name === 'expectCall' ? [limit, undefined] : [undefined, limit]
    const same = cheats.expectedCalls.find((each) => each.callee === callee && each.data === data)
    if (same && isExact)
      throw new CheatcodeError(`vm.${name}: counted expected calls can only be set once`)
    if (same?.isExact)
      throw new CheatcodeError(
        `vm.${name}: cannot overwrite a counted expectCall with a non-counted expectCall`,
      )
    const count = isExact ? Number(args.at(-1)) : 1
    if (same) same.count++
    else cheats.expectedCalls.push({ callee, data, value, gas, minGas, count, isExact, seen: 0 })
  })
}

export const expectCallCheatcodes: Cheatcode[] = [false, true].flatMap((isExact) => [
  overload('expectCall', [], isExact),
  overload('expectCall', ['uint256'], isExact),
  overload('expectCall', ['uint256', 'uint64'], isExact),
  overload('expectCallMinGas', ['uint256', 'uint64'], isExact),
])
