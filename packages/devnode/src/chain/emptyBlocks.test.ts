import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { bytesToString, numberToHex, zeroAddress, zeroHash } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { assemble, beacon, returnTop, word } from '../../../evm/test/support/bytecode.js'
import { startOnFrames } from '../../test/support/memoryStore.js'
import { alice, at, start } from '../../test/support/node.js'
import { decodeFrames } from '../storage/frames.js'
import { getRunBlock, isInRun } from './emptyRun.js'
import { getNextBaseFee } from './fees.js'
import { sealBlock } from './sealBlock.js'

type Rpc = Awaited<ReturnType<typeof start>>['rpc']
const getBlock = (rpc: Rpc, number: number | 'latest') =>
  rpc('eth_getBlockByNumber', number === 'latest' ? number : numberToHex(number))
const height = async (rpc: Rpc) => Number(await rpc('eth_blockNumber'))

function useFakeClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] })
  onTestFinished(() => void vi.useRealTimers())
}

test('a block of a run is the block that would have been sealed, but for its hash', () => {
  const fields = fc.record({
    number: fc.integer({ min: 1, max: 2 ** 30 }),
    timestampMs: fc.maxSafeNat().map((time) => Math.floor(time / 4)),
    gasLimit: fc.bigInt(21_000n, 2n ** 53n),
    baseFee: fc.bigInt(0n, 2n ** 64n),
  })
  fc.assert(
    fc.property(fields, fc.nat(400), (first, index) => {
      const rest = { seed: word(1), parentHash: zeroHash, coinbase: zeroAddress, stepMs: 250 }
      const run = { ...first, ...rest, length: 402 }
      const parent = getRunBlock(run, run.number + index)
      const block = getRunBlock(run, run.number + index + 1)
      const { number, timestampMs, coinbase, gasLimit, prevRandao, hash } = block
      const context = {
        number,
        timestampMs,
        coinbase,
        gasLimit,
        prevRandao,
        baseFee: getNextBaseFee(parent),
      }
      expect(block).toEqual({ ...sealBlock(context, parent.hash, []), hash })
      expect([isInRun(run, hash), isInRun({ ...run, seed: word(2) }, hash)]).toEqual([true, false])
    }),
    { seed: 2 },
  )
})

test('a million blocks take four entries, and are linked and found like any others', async () => {
  const frames: Uint8Array[] = []
  const first = await startOnFrames(frames)
  await first.rpc('anvil_mine', 1_000_000, 12)
  expect(frames).toHaveLength(1 + 4)
  const { rpc, install, send } = await startOnFrames(frames)
  expect(await height(rpc)).toBe(1_000_000)
  for (const number of [2, 3, 500_000, 999_999, 1_000_000]) {
    const [parent, block] = [await getBlock(rpc, number - 1), await getBlock(rpc, number)]
    expect([block.parentHash, block.timestamp - parent.timestamp]).toEqual([parent.hash, 12])
    expect(await first.rpc('eth_getBlockByHash', block.hash)).toEqual(block)
  }
  const to = await install(assemble(`999990 BLOCKHASH ${returnTop}`))
  expect(await rpc('eth_call', { to })).toBe((await getBlock(rpc, 999_990)).hash)
  expect(await rpc('eth_getCode', to, numberToHex(999_990))).toBe('0x')
  await send({ to: await install(beacon, at(1)) })
  expect(await rpc('eth_getLogs', { fromBlock: '0x0' })).toHaveLength(1)
})

test('many blocks still take in a transaction that waits for the base fee to fall', async () => {
  const { rpc, client } = await start({ noMining: true })
  const hash = await client.sendTransaction({ to: at(0), gasPrice: 10n ** 9n })
  await rpc('anvil_setNextBlockBaseFeePerGas', 10n ** 10n)
  await rpc('anvil_mine', 5000)
  expect((await client.getTransactionReceipt({ hash })).blockNumber).toBe(19n)
  expect(await height(rpc)).toBe(5000)
})

test('a rollback may end inside a run', async () => {
  const frames: Uint8Array[] = []
  const { rpc } = await startOnFrames(frames)
  await rpc('anvil_mine', 500)
  const [kept, removed] = [await getBlock(rpc, 300), await getBlock(rpc, 301)]
  await rpc('anvil_rollback', 200)
  await rpc('anvil_mine', 200)
  expect((await getBlock(rpc, 301)).parentHash).toBe(kept.hash)
  expect(await rpc('eth_getBlockByHash', removed.hash)).toBeNull()
  expect(await rpc('shieldkit_isUndone', removed.hash)).toBe(true)
  expect(await rpc('shieldkit_isUndone', kept.hash)).toBe(false)
  expect(await getBlock((await startOnFrames(frames)).rpc, 400)).toEqual(await getBlock(rpc, 400))
})

test('a profile limits a query of logs to 100,000 blocks, after cutting it at the head', async () => {
  const { rpc } = await start({ profile: 'testnet', blockTime: 0 })
  const query = () => rpc('eth_getLogs', { fromBlock: '0x1', toBlock: '0xffffffff' })
  await rpc('anvil_mine', 100_000)
  expect(await query()).toEqual([])
  await rpc('evm_mine')
  await expect(query()).rejects.toMatchObject({
    code: -32602,
    message: 'query exceeds max block range 100000',
  })
})

test('an idle timer writes twice in 1,024 blocks, and a kill loses none of them', async () => {
  useFakeClock()
  const frames: Uint8Array[] = []
  const { rpc, close } = await startOnFrames(frames, { blockTime: 0.25 })
  await vi.advanceTimersByTimeAsync(1100 * 250)
  const head = await getBlock(rpc, 'latest')
  expect([Number(head.number), Number(head.timestamp)]).toEqual([
    1100,
    Math.floor(Date.now() / 1000),
  ])
  expect(frames).toHaveLength(2 + 3)
  const killed = [...frames]
  expect(await getBlock((await startOnFrames([...killed])).rpc, 'latest')).toEqual(head)
  await close()

  await vi.advanceTimersByTimeAsync(86_400_000)
  expect(await getBlock((await startOnFrames(frames)).rpc, 'latest')).toEqual(head)
  const later = await startOnFrames(killed)
  expect([await height(later.rpc), await getBlock(later.rpc, 1100)]).toEqual([2048, head])
})

test('transactions, snapshots, dumps and changes of time fit between timed blocks', async () => {
  useFakeClock()
  const { rpc, client, close } = await startOnFrames([], { blockTime: 1 })
  onTestFinished(close)
  const wait = (blocks: number) => vi.advanceTimersByTimeAsync(blocks * 1000)
  await wait(3)
  const hash = await client.sendTransaction({ to: at(0), value: 1n })
  await wait(3)
  expect((await client.getTransactionReceipt({ hash })).blockNumber).toBe(4n)
  expect(await client.getTransactionCount({ ...alice, blockNumber: 3n })).toBe(0)
  const [id, head] = [await rpc('evm_snapshot'), await getBlock(rpc, 'latest')]
  await wait(2)
  await rpc('evm_increaseTime', 100)
  await wait(2)
  expect((await getBlock(rpc, 10)).timestamp - head.timestamp).toBe(104)
  const dump = await rpc('anvil_dumpState')
  await rpc('evm_revert', id)
  expect(await getBlock(rpc, 'latest')).toEqual(head)
  await rpc('anvil_loadState', dump)
  expect(await height(rpc)).toBe(10)
})

test('a failed write is reported once, and so is the recovery', async () => {
  useFakeClock()
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const { rpc, client, disk, close } = await startOnFrames([], { blockTime: 1 })
  onTestFinished(close)
  const hash = await client.sendTransaction({ to: at(0) })
  disk.isFull = true
  await vi.advanceTimersByTimeAsync(5000)
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/could not be saved. The disk is full/)],
    [expect.stringMatching(/mining has stopped.* The disk is full/)],
  ])
  disk.isFull = false
  await vi.advanceTimersByTimeAsync(2000)
  expect(warn.mock.calls.slice(2)).toEqual([[expect.stringContaining('resumed')]])
  expect(await rpc('eth_getTransactionReceipt', hash)).toMatchObject({ blockNumber: '0x1' })
})

test('a state of version 1 becomes version 2 at its first write, with its entries untouched', async () => {
  const path = join(import.meta.dirname, '../../test/fixtures/states/seismic-1.8cd78dc.state')
  const original = decodeFrames(readFileSync(path)).frames
  const frames = [...original]
  const options = { networkKey: word(0x5ec2e7), log: () => {} }
  const { rpc, disk } = await startOnFrames(frames, options)
  const head = await getBlock(rpc, 'latest')
  disk.isFull = true
  await expect(rpc('evm_mine')).rejects.toThrow('disk is full')
  expect(frames).toEqual(original)
  disk.isFull = false
  await rpc('anvil_mine', 1000)
  expect(bytesToString(frames[0] as Uint8Array)).toContain('"version":2')
  expect(frames.slice(1, original.length)).toEqual(original.slice(1))
  const again = await startOnFrames(frames, options)
  expect([await getBlock(again.rpc, 3), await height(again.rpc)]).toEqual([head, 1003])
})
