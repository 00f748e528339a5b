import fc from 'fast-check'
import { expect, test } from 'vitest'
import { assemble, at, returnTop, word } from '../test/support/bytecode.js'
import { createMachine } from '../test/support/machine.js'
import { contracts, runtime } from '../test/support/programs.js'

/** With a `step` hook, opcodes run one by one on the real stack. Without one, they run in blocks. */
async function runBothWays(codes: `0x${string}`[], gas = 300_000n) {
  const { state, run } = createMachine(codes)
  const [inBlocks, inSteps] = [state.fork(), state.fork()]
  const result = await run({ gas }, inBlocks)
  const stepped = await run({ gas, inspector: { step() {} } }, inSteps)
  // Where a block has two faults, either may be named.
  const summarize = ({ error, starvedFrames, ...rest }: typeof result) => ({
    ...rest,
    failed: !!error,
  })
  expect(summarize(result)).toEqual(summarize(stepped))
  expect(new Map(inBlocks.writes())).toEqual(new Map(inSteps.writes()))
  return result
}

test('generated contracts end alike in blocks and step by step', async () => {
  const world = fc.array(runtime, { minLength: contracts.length, maxLength: contracts.length })
  for (const codes of fc.sample(world, { seed: 3, numRuns: 40 })) await runBothWays(codes)
})

test('so do shuffles of the stack between branches', async () => {
  const moves =
    'DUP1 DUP2 DUP3 DUP4 SWAP1 SWAP2 SWAP3 POP SUB XOR NOT 7 GAS CALLDATASIZE branch jump'
  const program = fc.array(fc.constantFrom(...moves.split(' ')), { maxLength: 80, size: 'max' })
  let successes = 0
  for (const items of fc.sample(program, { seed: 4, numRuns: 200 })) {
    const body = items.map((item, n) => {
      if (item === 'jump') return `@to${n} JUMP INVALID to${n}:`
      return item === 'branch' ? `DUP2 1 AND @to${n} JUMPI SWAP3 to${n}:` : item
    })
    const loop = `top: ${body.join(' ')} 0 MLOAD 1 ADD DUP1 0 MSTORE 3 GT @top JUMPI`
    const code = assemble(`${'GAS '.repeat(12)} ${loop} 0 0 LOG4 0 0 LOG4`)
    if (!(await runBothWays([code])).error) successes++
  }
  expect(successes).toBeGreaterThan(100)
})

test.each([
  ['1 '.repeat(1024), undefined],
  [`${'1 '.repeat(1025)} POP`, 'stack overflow'],
  [`${'1 '.repeat(1024)} GAS`, 'stack overflow'],
  ['top: 1 @top JUMP', 'stack overflow'],
  ['1 SWAP1', 'stack underflow'],
  ['1 POP POP 1', 'stack underflow'],
  ['1 SSTORE', 'stack underflow'],
  ['0x5b 1 JUMP', 'invalid JUMP'],
  ['0 99 JUMPI', undefined],
  ['top: @top JUMP', 'out of gas'],
  ['1 0x100000000 MSTORE', 'out of gas'],
  ['0 0x100000000 RETURN', undefined],
])('program %# meets the limits of the stack, jumps and memory', async (source, error) => {
  expect((await runBothWays([assemble(source)], 20_000n)).error).toBe(error)
})

test('calls nest 1,024 deep, and no deeper', async () => {
  const code = assemble(`32 0 0 0 0 ${at(0)} GAS CALL 0 MLOAD ADD ${returnTop}`)
  const { output } = await createMachine([code]).run({ gas: 2n ** 52n })
  expect(output).toBe(word(1024))
})
