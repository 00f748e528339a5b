import type { FrameMessage, Outcome, RunContext } from '@shieldkit/evm/internal'
import type { Address, Hex } from 'viem'
import { toBytes } from '../vm/abi.js'
import type { CheatState } from '../vm/CheatState.js'
import { type Cheatcode, cheatcode } from '../vm/cheatcode.js'
import { matchesCall } from './expectCall.js'

export function answerWithMock(
  { mocks }: CheatState,
  message: FrameMessage,
  { state }: RunContext,
): Outcome | undefined {
  const mock = mocks.find((each) => matchesCall(each, message))
  const [output, ...rest] = mock?.outputs ?? []
  if (!mock || output === undefined) return undefined
  const { kind, caller, address, gas } = message
  const value = kind === 'DELEGATECALL' ? 0n : message.value
  if (state.getAccount(caller).balance < value)
    return { error: 'insufficient balance', output: new Uint8Array(), gasLeft: gas }
  if (value > 0n && !mock.reverts) {
    state.addBalance(caller, -value)
    state.addBalance(address, value)
  }
  if (rest.length > 0) mock.outputs = rest
  const error = mock.reverts ? 'revert' : undefined
  return { error, output: toBytes(output), gasLeft: gas }
}

function overload(name: string, types: string[]): Cheatcode {
  const signature: string = `${name}(${types})`
  return cheatcode(signature, (args, { cheats, state }) => {
    const callee = args[0] as Address
    const value = args[types.indexOf('uint256')] as bigint | undefined
    const [data, output] = args.slice(-2) as [Hex, Hex | Hex[]]
    // Solidity refuses to call an account that has no code.
    if (!state.getAccount(callee).codeHash) state.setCode(callee, '0x00')
    const others = cheats.mocks.filter(
      (each) => each.callee !== callee || each.data !== data || each.value !== value,
    )
    const reverts = name === 'mockCallRevert'
    // The mock that says most about the call wins: the longest data, and then a value.
    cheats.mocks = [...others, { callee, data, value, outputs: [output].flat(), reverts }].sort(
      (a, b) =>
        b.data.length - a.data.length ||
        Number(b.value !== undefined) - Number(a.value !== undefined),
    )
  })
}

export const mockCheatcodes: Cheatcode[] = [
  ...[['address'], ['address', 'uint256']].flatMap((start) => [
    ...['mockCall', 'mockCallRevert'].flatMap((name) => [
      overload(name, [...start, 'bytes', 'bytes']),
      overload(name, [...start, 'bytes4', 'bytes']),
    ]),
    overload('mockCalls', [...start, 'bytes', 'bytes[]']),
  ]),
  cheatcode('clearMockedCalls()', (_, { cheats }) => {
    cheats.mocks = []
  }),
]
