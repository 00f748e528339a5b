import { getContractAddress, hexToBytes } from 'viem'
import { expect, test } from 'vitest'
import { assemble, at, creationCode, returnTop, word } from '../test/support/bytecode.js'
import { createMachine, sender } from '../test/support/machine.js'
import type { Inspector } from './inspector.js'

const call = (index: number) => `32 0 0 0 0 ${at(index)} GAS CALL`
/** Returns the word that `at(1)` gave, and whether the call succeeded. */
const caller = assemble(`${call(1)} 32 MSTORE 64 0 RETURN`)
const answered = (value: bigint | number | `0x${string}`, success: number) =>
  word(value) + word(success).slice(2)

test('it sees calls, storage and logs in order, even those that are undone', async () => {
  const seen: unknown[] = []
  const inspector: Inspector = {
    enter: ({ kind, depth, address }) => void seen.push([kind, depth, address]),
    exit: ({ depth }, { error }, { frames }, frame) =>
      seen.push([depth, error, frame?.pc, frames.map(({ pc, code }) => code.bytes[pc])]),
    storage: ({ key, slot, isWrite }) => seen.push([key, slot, isWrite]),
    log: ({ topics }) => seen.push(topics),
  }
  const callee = assemble('9 1 CSTORE 1 CLOAD 0 0 LOG1 1 SLOAD')
  const { logs } = await createMachine([caller, callee]).run({ inspector })
  expect(seen).toEqual([
    ['CALL', 0, at(0)],
    ['CALL', 1, at(1)],
    [1n, { value: 9n, isPrivate: true }, true],
    [1n, { value: 9n, isPrivate: true }, false],
    [word(9)],
    [1, 'revert', 15, [0xf1]],
    [0, undefined, hexToBytes(caller).length - 1, []],
  ])
  expect(logs).toEqual([])
})

test('it sees each step, with the gas and the stack', async () => {
  const steps: unknown[] = []
  const inspector: Inspector = { step: (frame) => steps.push([frame.pc, frame.gas, frame.peek(0)]) }
  await createMachine([assemble('2 3 ADD @end JUMP INVALID end:')]).run({ inspector, gas: 100n })
  expect(steps).toEqual([
    [0, 100, 0],
    [2, 97, 2],
    [4, 94, 3],
    [5, 91, 5],
    [8, 88, 10],
    [10, 80, 5],
    [11, 79, 5],
  ])
})

test('it answers a call in place of the code, even after waiting', async () => {
  const inspector: Inspector = {
    enter: async ({ address, gas }) =>
      address === at(1)
        ? { error: undefined, output: hexToBytes(word(42)), gasLeft: gas }
        : undefined,
  }
  const { output } = await createMachine([caller, assemble('INVALID')]).run({ inspector })
  expect(output).toBe(answered(42, 1))
})

test('it changes the caller, the value, the origin and the block', async () => {
  const inspector: Inspector = {
    enter(message, { environment, state }) {
      if (message.depth === 0) return
      state.addBalance(at(7), 5n)
      Object.assign(message, { caller: at(7), value: 3n })
      Object.assign(environment, { origin: at(8), timestampMs: 2n ** 64n * 1000n })
    },
  }
  const callee = assemble('TIMESTAMP ORIGIN CALLVALUE CALLER 0 0 LOG4')
  const { state, run } = createMachine([caller, callee])
  const { logs } = await run({ inspector })
  expect(logs[0]?.topics).toEqual([at(7), 3, at(8), 2n ** 64n].map(word))
  expect([at(7), at(1)].map((address) => state.getAccount(address).balance)).toEqual([2n, 3n])
})

test("a changed creator's nonce gives the new contract its address", async () => {
  const inspector: Inspector = {
    enter: (message) => void Object.assign(message, { caller: at(7) }),
  }
  const { state, run } = createMachine([])
  const { created, output } = await run({ to: null, data: creationCode('0x5b'), inspector })
  expect(created).toEqual([getContractAddress({ from: at(7), nonce: 0n }).toLowerCase()])
  expect([output, state.getAccount(at(7)).nonce, state.getAccount(sender).nonce]).toEqual([
    '0x5b',
    1n,
    0n,
  ])
})

test.each([
  ['REVERT', undefined, 1],
  ['RETURN', 'revert', 0],
])("it overturns a %s, and the frame's writes are undone", async (ending, error, success) => {
  const inspector: Inspector = {
    exit({ depth }, outcome) {
      if (depth === 1) Object.assign(outcome, { error, output: hexToBytes(word(8)) })
    },
  }
  const { state, run } = createMachine([caller, assemble(`1 0 SSTORE 0 0 LOG0 0 0 ${ending}`)])
  expect(await run({ inspector })).toMatchObject({ output: answered(8, success), logs: [] })
  expect(state.getSlot(at(1), 0n).value).toBe(0n)
})

test('it restores a snapshot in mid-run, with private flags, even one from an earlier run', async () => {
  const earlier = assemble(`5 0 CSTORE ${call(2)} 6 0 CSTORE`)
  const later = assemble(`7 1 CSTORE 8 2 SSTORE ${call(3)} 2 SLOAD 1 SLOAD ADD ${returnTop}`)
  const { state, run } = createMachine([earlier, later])
  let snapshot = state.snapshot()
  const inspector: Inspector = {
    enter({ address }, run) {
      if (address === at(2)) snapshot = run.state.snapshot()
      if (address === at(3)) run.state.restore(snapshot)
    },
  }
  await run({ inspector })
  const fork = state.fork()
  expect(await run({ to: at(1), inspector }, fork)).toMatchObject({
    error: undefined,
    output: word(0),
  })
  expect(fork.getSlot(at(0), 0n)).toEqual({ value: 5n, isPrivate: true })
  expect(fork.getSlot(at(1), 1n)).toEqual({ value: 0n, isPrivate: false })
  expect(state.getSlot(at(0), 0n).value).toBe(6n)
})
