import { parseEther } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { assemble, beacon, returnTop, vault, word } from '../../../../evm/test/support/bytecode.js'
import { alice, at, bob, start } from '../../../test/support/node.js'

const address = at(0)
const flagged = (value: number, is_private: boolean) => ({ value: word(value), is_private })

/** Stops the machine's clock for the length of a test. */
function stopClock(atMs = Date.now()) {
  const clock = vi.spyOn(Date, 'now').mockReturnValue(atMs)
  onTestFinished(() => clock.mockRestore())
}

test('a snapshot takes back private flags, logs, receipts, the pool and the clock', async () => {
  const { client, rpc, install, send } = await start()
  const to = await install(vault)
  const filter = await client.createEventFilter()
  const id = await client.snapshot()
  const { transactionHash } = await send({ to, data: word(4) })
  const later = await client.snapshot()
  await client.sendTransaction({ to, nonce: 9 })
  await client.increaseTime({ seconds: 10 ** 6 })
  expect(await rpc('eth_getFlaggedStorageAt', to, '0x0')).toEqual(flagged(4, true))

  expect(await rpc('evm_revert', id)).toBe(true)
  expect(await rpc('eth_getFlaggedStorageAt', to, '0x0')).toEqual(flagged(0, false))
  expect(await client.getLogs({ fromBlock: 0n })).toEqual([])
  expect(await rpc('eth_getTransactionReceipt', transactionHash)).toBeNull()
  expect(await client.getTxpoolStatus()).toEqual({ pending: 0, queued: 0 })
  const changes = await client.getFilterChanges({ filter })
  expect(changes.map(({ removed }) => removed)).toEqual([false, true])
  for (const spent of [id, later]) expect(await rpc('evm_revert', spent)).toBe(false)
  await client.mine({ blocks: 1 })
  const { number, timestamp } = await client.getBlock()
  expect(number).toBe(1n)
  expect(timestamp).toBeLessThan(Date.now() / 1000 + 10 ** 5)
})

test('balance, code, nonce and storage can be set, and a private slot stays private', async () => {
  const { client, rpc, send } = await start()
  await client.setBalance({ address, value: 5n })
  await client.setCode({ address, bytecode: vault })
  await client.setNonce({ address, nonce: 7 })
  await send({ to: address, data: word(1) })
  for (const index of [0, 1]) await client.setStorageAt({ address, index, value: word(8) })
  expect(await client.getBalance({ address })).toBe(5n)
  expect(await client.getCode({ address })).toBe(vault)
  expect(await client.getTransactionCount({ address })).toBe(7)
  expect(await rpc('eth_getFlaggedStorageAt', address, '0x0')).toEqual(flagged(8, true))
  expect(await rpc('eth_getFlaggedStorageAt', address, '0x1')).toEqual(flagged(8, false))
})

test('time travels, and never backwards', async () => {
  stopClock()
  const { client } = await start({ timestamp: 1_000_000 })
  async function mine(blocks = 1, interval?: number) {
    await client.mine({ blocks, interval })
    return Number((await client.getBlock()).timestamp)
  }
  expect((await client.getBlock()).timestamp).toBe(1_000_000n)
  await client.setNextBlockTimestamp({ timestamp: 2_000_000n })
  expect(await mine()).toBe(2_000_000)
  expect(await mine(3, 100)).toBe(2_000_300)
  await client.setBlockTimestampInterval({ interval: 12 })
  expect(await mine(2)).toBe(2_000_324)
  await client.removeBlockTimestampInterval()
  await client.increaseTime({ seconds: 1_000_000 })
  expect(Math.floor((await mine()) / 1000)).toBe(3000)
  await expect(client.setNextBlockTimestamp({ timestamp: 5n })).rejects.toThrow('is before')
})

test('the coinbase, gas limit and base fee of the next block can be set', async () => {
  const { client, send } = await start()
  await client.setCoinbase({ address })
  await client.setBlockGasLimit({ gasLimit: 100_000n })
  await client.setNextBlockBaseFeePerGas({ baseFeePerGas: 9n })
  await send({ to: at(1) })
  expect(await client.getBlock()).toMatchObject({
    miner: address,
    gasLimit: 100_000n,
    baseFeePerGas: 9n,
  })
  expect(await client.getBalance({ address })).toBe(21_000n * 10n ** 9n)
})

test('an account can be impersonated for a while', async () => {
  const { client } = await start()
  const request = { account: address, to: at(1), value: 1n }
  await client.setBalance({ address, value: parseEther('1') })
  await expect(client.sendTransaction(request)).rejects.toThrow('unknown account')
  await client.impersonateAccount({ address })
  const hash = await client.sendTransaction(request)
  expect(await client.getTransactionReceipt({ hash })).toMatchObject({
    from: address,
    status: 'success',
  })
  await client.stopImpersonatingAccount({ address })
  await expect(client.sendTransaction(request)).rejects.toThrow('unknown account')
  await client.sendUnsignedTransaction({ from: address, to: at(1), value: 1n })
  expect(await client.getBalance({ address: at(1) })).toBe(2n)
})

test('the pool can be listed and emptied, and the log silenced', async () => {
  const lines: string[] = []
  const { client } = await start({ log: (line) => lines.push(line) })
  await client.setAutomine(false)
  expect(await client.getAutomine()).toBe(false)
  await client.sendTransaction({ to: address })
  const hash = await client.sendTransaction({ to: address })
  const from = alice.address.toLowerCase() as typeof address
  expect((await client.getTxpoolContent()).pending[from]?.[1]).toMatchObject({ hash })
  expect((await client.inspectTxpool()).pending[from]?.[1]).toContain('21000 gas')
  await client.dropTransaction({ hash })
  await client.setLoggingEnabled(false)
  await client.mine({ blocks: 1 })
  expect((await client.getBlock()).transactions).toHaveLength(1)
  expect(lines).toEqual([])
})

test('reset and rollback go back, and forking is refused', async () => {
  const { client, rpc, install, send } = await start()
  const to = await install(beacon)
  for (const topic of [1, 2, 3]) await send({ to, data: word(topic) })
  await rpc('anvil_rollback', 2)
  expect(await client.getLogs({ fromBlock: 0n })).toMatchObject([{ topics: [word(1)] }])
  await expect(client.reset({ jsonRpcUrl: 'http://127.0.0.1:0' })).rejects.toThrow('forking')
  await client.reset()
  expect(await client.getBlockNumber()).toBe(0n)
  expect(await client.getCode({ address })).toBeUndefined()
  expect(await client.getBalance(alice)).toBe(parseEther('10000'))
})

test('a dump carries history and flags to another node, and a bad one changes nothing', async () => {
  const source = await start()
  const to = await source.install(vault)
  const receipt = await source.send({ to, data: word(4) })
  await source.send({ to, data: word(5) })
  const state = await source.client.dumpState()

  const { client, rpc } = await start()
  await client.loadState({ state })
  for (const bad of [state.slice(0, -2), `${state.slice(0, -8)}00000000`])
    await expect(rpc('anvil_loadState', bad)).rejects.toThrow('damaged')
  await expect(rpc('anvil_loadState', '0x1f8b')).rejects.toThrow("anvil's format")
  expect(await client.getTransactionReceipt({ hash: receipt.transactionHash })).toEqual(receipt)
  expect(await rpc('eth_getFlaggedStorageAt', to, '0x0', '0x1')).toEqual(flagged(4, true))
  expect(await rpc('eth_getFlaggedStorageAt', to, '0x0')).toEqual(flagged(5, true))

  const stranger = await start({ networkKey: word(5) })
  await expect(stranger.client.loadState({ state })).rejects.toThrow('another network key')
})

test.each([
  ['a block mined at an interval', 0, 1],
  ['blocks that came faster than the clock', 50, 0],
])('time that was added is not lost to %s', async (_, blocks, interval) => {
  const { client, install, rpc } = await start()
  stopClock()
  const to = await install(assemble(`TIMESTAMP_MS ${returnTop}`))
  await client.mine({ blocks })
  const before = Number(await rpc('eth_call', { to }))
  await client.increaseTime({ seconds: 3600 })
  await client.mine({ blocks: 1, interval })
  expect(Number(await rpc('eth_call', { to })) - before).toBeGreaterThanOrEqual(
    (3600 + interval) * 1000,
  )
})

test('the pending block of an idle chain keeps up with the clock', async () => {
  const { client } = await start()
  const { timestamp } = await client.getBlock({ blockTag: 'pending' })
  stopClock(Date.now() + 60_000)
  const later = await client.getBlock({ blockTag: 'pending' })
  expect(later.timestamp - timestamp).toBeGreaterThanOrEqual(60n)
})

test('a rollback discards what was mined and when, and leaves what waits', async () => {
  const { client, rpc } = await start({ noMining: true })
  await client.increaseTime({ seconds: 1_000_000 })
  await client.sendTransaction({ to: address })
  await client.mine({ blocks: 1 })
  const hash = await client.sendTransaction({ account: bob.address, to: address })
  await rpc('anvil_rollback', 1)
  await client.mine({ blocks: 1 })
  expect(await client.getBlock()).toMatchObject({ number: 1n, transactions: [hash] })
  expect((await client.getBlock()).timestamp).toBeLessThan(Date.now() / 1000 + 1000)
})
