import { concat, getContractAddress, toFunctionSelector } from 'viem'
import { expect, test } from 'vitest'
import { compileFixtures } from '../../../devnode/test/support/compile.js'
import { at, word } from '../../test/support/bytecode.js'
import { createMachine, sender } from '../../test/support/machine.js'
import { CallRecorder } from './callRecorder.js'
import { formatTrace, type TraceOptions } from './formatTrace.js'

const { Safe, Traced } = await compileFixtures()

async function trace(options?: TraceOptions) {
  const { state, run } = createMachine([Traced.deployedBytecode])
  state.addBalance(sender, 10n ** 18n)
  const inspector = new CallRecorder()
  const data = concat([toFunctionSelector('run(suint256)'), word(42)])
  const { gasSpent } = await run({ data, value: 15n * 10n ** 15n, inspector })
  const text = inspector.calls.flatMap((call) => formatTrace(call, options)).join('\n')
  expect(text.startsWith(`  [${gasSpent}] `)).toBe(true)
  return text.replace(/\[\d+\] (?!\[)/g, '[gas] ').replace(/\d+ bytes/, 'N bytes')
}

test('it decodes calls, results, events and every kind of failure', async () => {
  const safe = getContractAddress({ from: at(0), nonce: 0n }).toLowerCase()
  const labels = new Map([
    [at(0), 'Traced'],
    [safe, 'Safe'],
  ])
  expect(`\n${await trace({ abis: [Traced.abi, Safe.abi], labels })}`).toMatchInlineSnapshot(`
    "
      [gas] Traced::run{value: 15000000000000000}(42)
        ├─ [gas] → new Safe@0x9410c9031b8D168B22bb86aCBd32B0Af2c62A4A8
        │   └─ ← [Return] N bytes of code
        ├─ [gas] Safe::store{value: 15000000000000000}(42)
        │   ├─ emit Stored(by: Traced: [0x0000000000000000000000000000000000001000], tag: 0x97721080eade4b057eae589a1435045aca04c882598f794915100d4634a2c909, amount: 15000000000000000 [1.5e16])
        │   └─ ← [Return] (Traced: [0x0000000000000000000000000000000000001000], ["kept"])
        ├─ [gas] console::log("amount %s", 42) [staticcall]
        │   └─ ← [Stop]
        ├─ [gas] Safe::fail(0) [staticcall]
        │   └─ ← [Revert] TooMuch(12345678 [1.234e7])
        ├─ [gas] Safe::fail(1) [staticcall]
        │   └─ ← [Revert] panic: division or modulo by zero (0x12)
        ├─ [gas] Safe::fail(2) [staticcall]
        │   └─ ← [Halt] EvmError: invalid opcode
        ├─ [gas] Safe::fail(3) [staticcall]
        │   └─ ← [Revert] SLOAD cannot read a private slot
        └─ ← [Revert] SLOAD cannot read a private slot"
  `)
})

test('with no ABI it shows hex, and still reads what Solidity itself raises', async () => {
  const text = await trace()
  expect(text).toContain(`${at(0)}::${toFunctionSelector('run(suint256)').slice(2)}{value: `)
  expect(text).toContain('→ new <unknown>@0x')
  expect(text).toContain('├─ emit topic 0: 0x')
  expect(text).toContain(`custom error ${toFunctionSelector('TooMuch(uint256)')}: 00`)
  expect(text).toContain('← [Revert] panic: division or modulo by zero (0x12)')
})

test('colour adds nothing but colour', async () => {
  const painted = await trace({ color: true })
  expect(painted).toContain('\x1b[31m← [Revert]\x1b[0m')
  expect(painted.replace(/\p{Cc}\[\d+m/gu, '')).toBe(await trace())
})
