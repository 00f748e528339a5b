import { request } from 'node:http'
import { type Hex, keccak256 } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { assemble, word } from '../../../evm/test/support/bytecode.js'
import { alice, bob, start, startServed } from '../../test/support/node.js'
import { limits } from '../policy/limits.js'
import { Watchdog } from '../policy/watchdog.js'

const hosted = { public: true, networkKey: word(5) }
const loop = assemble('top: @top JUMP')

/** Calls `listener` each time that the EVM is interrupted. */
function onInterrupt(listener: () => void) {
  const { interrupt } = Watchdog.prototype
  vi.spyOn(Watchdog.prototype, 'interrupt').mockImplementation(function (this: Watchdog) {
    listener()
    return interrupt.call(this)
  })
  onTestFinished(() => void vi.restoreAllMocks())
}

/** Makes time pass only while the EVM works, so that a busy machine changes nothing. */
function useWorkClock(stepMs: number) {
  const clock = { now: 0 }
  vi.spyOn(performance, 'now').mockImplementation(() => clock.now)
  onInterrupt(() => {
    clock.now += stepMs
  })
  return clock
}

const sign = (account: typeof alice, nonce: number, data: Hex, gasPrice = 2n * 10n ** 9n) =>
  account.signTransaction({ chainId: 31_337, nonce, data, gas: 20_000_000n, gasPrice })

/** Posts a batch on a socket of its own, and gives the function that hangs up. */
function post(url: string, calls: [method: string, ...params: unknown[]][]) {
  const batch = calls.map(([method, ...params], id) => ({ id, method, params }))
  const sent = request(url, { method: 'POST', agent: false }).on('error', () => {})
  return sent.end(JSON.stringify(batch))
}

test("another caller waits for one of a batch's calls, not for the batch", async () => {
  const { url, rpc } = await startServed(hosted)
  const clock = useWorkClock(10)
  const batch = post(url, Array(1000).fill(['eth_call', { data: loop }]))
  onTestFinished(() => void batch.destroy())
  await vi.waitUntil(() => clock.now > 0, { timeout: 20_000 })
  for (const _ of [1, 2, 3]) await rpc('eth_blockNumber')
  expect(clock.now).toBe(limits.publicExecutionMs + 10)
})

test('one time limit covers all the executions of an estimate', async () => {
  const { rpc } = await start(hosted)
  useWorkClock(limits.publicExecutionMs / 8)
  const data = assemble('GAS 20000000 LT @enough JUMPI INVALID enough:')
  expect(await rpc('eth_call', { data })).toBe('0x')
  await expect(rpc('eth_estimateGas', { data })).rejects.toThrow('execution aborted')
})

test('a slow transaction in the pool leaves time for an estimate, and is not dropped by it', async () => {
  const clock = useWorkClock(10)
  const { rpc } = await start({ ...hosted, blockTime: 1000 })
  await rpc('shieldkit_requestFunds', bob.address)
  await rpc('eth_sendRawTransaction', await sign(bob, 0, loop))
  expect(await rpc('eth_estimateGas', { to: alice.address })).toBe('0x5208')
  expect(clock.now).toBeLessThan(limits.publicExecutionMs / 2)
  expect(await rpc('txpool_status')).toMatchObject({ pending: '0x1' })
})

test("a hang-up ends the running call and the later ones, but not a local node's writes", async () => {
  const { url, devnode } = await startServed()
  await devnode.request({ method: 'eth_subscribe', params: ['newHeads'] })
  const mined = new Promise((resolve) => devnode.on('message', resolve))
  const clock = useWorkClock(100)
  const batch = post(url, [...Array(3).fill(['eth_call', { data: loop }]), ['evm_mine']])
  await vi.waitUntil(() => clock.now > 0 && batch.destroy(), { interval: 1, timeout: 20_000 })
  await mined
  // One whole call is interrupted 300 times.
  expect(clock.now / 100).toBeLessThan(300)
})

test('a gap that is filled is mined over several turns', async () => {
  const { rpc, client } = await startServed(hosted)
  const clock = useWorkClock(limits.publicBlockMs + 1)
  await rpc('shieldkit_requestFunds', alice.address)
  for (const nonce of [1, 2, 3]) await rpc('eth_sendRawTransaction', await sign(alice, nonce, '0x'))
  await rpc('eth_sendRawTransaction', await sign(alice, 0, '0x'))
  async function isMined() {
    // Ends the miner's rest.
    clock.now += limits.publicExecutionMs
    return (await client.getTransactionCount(alice)) === 4
  }
  await vi.waitUntil(isMined, { timeout: 20_000 })
  expect(await rpc('eth_blockNumber')).toBe('0x5')
})

test('transactions that run out of time cannot keep a cheaper one out', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => void vi.useRealTimers())
  const clock = useWorkClock(100)
  const { rpc } = await start({ ...hosted, blockTime: 1000 })
  for (const { address } of [alice, bob]) await rpc('shieldkit_requestFunds', address)
  const honest = await sign(alice, 0, '0x')
  await rpc('eth_sendRawTransaction', honest)
  for (const block of [1, 2]) {
    await rpc('eth_sendRawTransaction', await sign(bob, 0, loop, BigInt(block) * 10n ** 10n))
    clock.now = block * 1000_000
    await vi.advanceTimersByTimeAsync(1000_000)
  }
  expect(await rpc('eth_getTransactionReceipt', keccak256(honest))).toMatchObject({
    blockNumber: '0x2',
  })
})
