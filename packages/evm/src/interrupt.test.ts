import { concatHex, type Hex, numberToHex, pad } from 'viem'
import { expect, test } from 'vitest'
import { assemble, at, word } from '../test/support/bytecode.js'
import { createMachine } from '../test/support/machine.js'

const zeros = (size: number) => pad('0x', { size })
const ones: Hex = `0x${'ff'.repeat(1024)}`

/** Calls a precompile once with the calldata, and succeeds whatever it answers. */
const relay = (address: number) =>
  `CALLDATASIZE 0 0 CALLDATACOPY 0 0 CALLDATASIZE 0 ${address} GAS STATICCALL`

test.each<[string, string, Hex]>([
  ['a loop of jumps', 'top: @top JUMP', '0x'],
  ['a loop of EXP', 'top: 0 NOT 3 EXP POP @top JUMP', '0x'],
  ['a loop of big copies', 'top: 500000 0 32 MCOPY @top JUMP', '0x'],
  ['a loop of calls', `top: 0 0 0 0 0 ${at(1)} GAS CALL POP @top JUMP`, '0x'],
  ['modexp', relay(5), concatHex([word(1024), word(1024), word(1024), ones, ones, ones])],
  ['a BN254 pairing', relay(8), zeros(192 * 100)],
  ['blake2f', relay(9), concatHex([numberToHex(40_000_000, { size: 4 }), zeros(209)])],
  ['a sum of multiples in G1', relay(12), zeros(160 * 100)],
  ['a sum of multiples in G2', relay(14), zeros(288 * 100)],
  ['a BLS pairing', relay(15), zeros(384 * 100)],
])('%s is interrupted midway, and leaves nothing behind', async (_, source, data) => {
  const stop = new Error('Stop.')
  let checks = 0
  const codes = [assemble(`1 0 SSTORE ${source}`), assemble('STOP')]
  const { state, run } = createMachine(codes, () => {
    if (++checks === 12) throw stop
  })
  const before = state.writes()
  await expect(run({ data, gas: 50_000_000n })).rejects.toBe(stop)
  expect(state.writes()).toEqual(before)
  expect((await run({ to: at(1) })).error).toBeUndefined()
})

test('runs that wait in their interrupts take turns, and keep apart', async () => {
  const count = assemble(`0 top: 0 CALLDATALOAD ADD 0 MLOAD 1 ADD DUP1 0 MSTORE
    20000 GT @top JUMPI 0 MSTORE 32 0 RETURN`)
  const turns: number[] = []
  const results = [1, 2].map((step) =>
    createMachine([count], async () => void turns.push(step)).run({
      data: word(step),
      gas: 5_000_000n,
    }),
  )
  expect((await Promise.all(results)).map(({ output }) => output)).toEqual([
    word(20_000),
    word(40_000),
  ])
  expect(turns.join('')).toContain('121212')
})
