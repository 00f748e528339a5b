import { expect, test } from 'vitest'
import { assemble, returnTop } from '../../../../evm/test/support/bytecode.js'
import { start } from '../../../test/support/node.js'

async function startClock() {
  const { rpc, client, install } = await start()
  const mine = () => rpc('evm_mine').then(async () => Number((await client.getBlock()).timestamp))
  return { rpc, install, mine }
}

test.each([
  ['seconds', 4_000_000_000, 4_000_000_000],
  ['milliseconds', 4_000_000_000_000, 4_000_000_000],
  ['seconds in the past', 1_000_000, 1_000_000],
  ['milliseconds in the past', 1_500_000_000_000, 1_500_000_000],
])('evm_setTime takes %s, and the clock runs on from there', async (_, given, seconds) => {
  const { rpc, mine } = await startClock()
  await rpc('evm_setTime', given)
  for (const time of [await mine(), await mine()]) expect(time / 100).toBeCloseTo(seconds / 100, 0)
})

test('the other time cheats start from a time that was set back', async () => {
  const { rpc, mine } = await startClock()
  await rpc('evm_setTime', 5000)
  await expect(rpc('evm_setNextBlockTimestamp', 4999)).rejects.toThrow('before')
  await rpc('evm_setNextBlockTimestamp', 6000)
  expect(await mine()).toBe(6000)
  await rpc('evm_setTime', 2000)
  await rpc('evm_increaseTime', 1000)
  expect((await mine()) / 100).toBeCloseTo(30, 0)
  await rpc('anvil_setBlockTimestampInterval', 10)
  await rpc('evm_setTime', 1000)
  expect([await mine(), await mine()]).toEqual([1010, 1020])
})

test("a timer's empty blocks follow a time that was set back", async () => {
  const { rpc, client } = await start({ blockTime: 0.01 })
  await rpc('evm_setTime', 1000)
  const number = await client.getBlockNumber()
  await expect.poll(() => client.getBlockNumber(), { timeout: 30_000 }).toBeGreaterThan(number + 2n)
  expect((await client.getBlock()).timestamp).toBeLessThan(1100n)
})

test("a call sees the latest block's time, however long ago that was", async () => {
  const { rpc, install, mine } = await startClock()
  const to = await install(assemble(`TIMESTAMP ${returnTop}`))
  const mined = await mine()
  await rpc('evm_increaseTime', 500)
  expect(Number(await rpc('eth_call', { to }, 'latest'))).toBe(mined)
  expect(Number(await rpc('eth_call', { to }, 'pending'))).toBeGreaterThanOrEqual(mined + 500)
})
