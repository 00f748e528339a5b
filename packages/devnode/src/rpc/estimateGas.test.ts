import { Machine } from '@shieldkit/evm/internal'
import type { Address } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { assemble, creationCode, vault, word } from '../../../evm/test/support/bytecode.js'
import { at, start } from '../../test/support/node.js'

const relay = (to: Address) => `CALLDATASIZE 0 0 CALLDATACOPY 0 0 CALLDATASIZE 0 0 ${to} GAS CALL`
const strictRelay = (to: Address) => assemble(`${relay(to)} @ok JUMPI 0 0 REVERT ok:`)

async function startCounting() {
  const node = await start()
  const run = vi.spyOn(Machine.prototype, 'run')
  onTestFinished(() => run.mockRestore())
  /** Estimates, and sends with just that much gas. */
  async function measure(request: { to?: Address; data?: `0x${string}` }) {
    run.mockClear()
    const gas = BigInt(await node.rpc('eth_estimateGas', request))
    const executions = run.mock.calls.length
    const receipt = await node.send({ ...request, gas })
    expect(receipt.status).toBe('success')
    return { executions, gas, receipt, excess: Number(gas) / Number(receipt.gasUsed) }
  }
  return { ...node, measure }
}

test('a transfer takes one execution, and is exact', async () => {
  const { measure } = await startCounting()
  expect(await measure({ to: at(0) })).toMatchObject({ executions: 1, gas: 21_000n })
})

test('ordinary calls take at most three executions, and are close', async () => {
  const { measure, install } = await startCounting()
  await install(vault)
  for (let depth = 1; depth <= 10; depth++) await install(strictRelay(at(depth - 1)), at(depth))
  const clears = await install(assemble('1 0 SSTORE 0 0 SSTORE'), at(20))
  for (const request of [
    { data: creationCode(vault) },
    ...[0, 1, 10].map((depth) => ({ to: at(depth), data: word(1) })),
  ]) {
    const { executions, excess } = await measure(request)
    expect(executions).toBeLessThanOrEqual(3)
    expect(excess).toBeLessThan(1.25)
  }
  expect((await measure({ to: clears })).executions).toBeLessThanOrEqual(3)
})

test('an inner call whose failure is ignored still gets its gas', async () => {
  const { measure, install } = await startCounting()
  await install(assemble(`${'1 0 CSTORE '.repeat(50)} 0 0 LOG0`))
  for (let depth = 1; depth <= 6; depth++) await install(assemble(relay(at(depth - 1))), at(depth))
  expect((await measure({ to: at(6) })).receipt.logs).toHaveLength(1)
})

test('a contract that demands gas it never uses gets a search', async () => {
  const { measure, install } = await startCounting()
  const to = await install(assemble('1000000 GAS GT @ok JUMPI 0 0 REVERT ok:'))
  expect((await measure({ to })).gas).toBeLessThan(1_050_000n)
})
