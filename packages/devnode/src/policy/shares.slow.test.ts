// Each test has one caller go past a share of a public node, and checks that another is still served.
import { once } from 'node:events'
import { statSync } from 'node:fs'
import { connect as connectTcp, type Socket } from 'node:net'
import { join } from 'node:path'
import { createShieldedWalletClient, requestFunds } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { type Hex, http, keccak256 } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket } from 'ws'
import { assemble, word } from '../../../evm/test/support/bytecode.js'
import {
  alice,
  at,
  bob,
  connectHttp,
  startServed,
  temporaryFolder,
} from '../../test/support/node.js'
import type { DevnodeOptions } from '../index.js'
import { startServer } from '../internal.js'
import { limits, mebibyte, publicLimits, shares } from './limits.js'

const hosted = { public: true, networkKey: word(5) }
const [greedy, other] = ['203.0.113.1', '203.0.113.2']
const patiently = { timeout: 60_000 }

function setShare<Name extends keyof typeof shares>(name: Name, value: unknown) {
  const spy = vi.spyOn(shares, name as 'sockets', 'get').mockReturnValue(value as never)
  onTestFinished(() => spy.mockRestore())
}

/** It has nearly a block's gas, so no two are mined together. */
const sign = (account: typeof alice, nonce: number, data: Hex) =>
  account.signTransaction({ chainId: 31_337, nonce, data, gas: 29_900_000n, gasPrice: 10n ** 10n })

const emit = (count: number, bytes = 0) =>
  assemble(`${count} top: ${bytes} 0 LOG0 1 SWAP1 SUB DUP1 @top JUMPI`)

async function setUp(options: DevnodeOptions = {}) {
  // The limit on time has tests of its own. Here it would only make a busy machine matter.
  const spy = vi.spyOn(limits, 'publicExecutionMs', 'get').mockReturnValue(60_000 as never)
  onTestFinished(() => spy.mockRestore())
  const node = await startServed({ ...hosted, ...options }, { trustProxy: true })
  const post = (client: string, body: string) =>
    fetch(node.url, { method: 'POST', body, headers: { 'x-forwarded-for': client } })
  async function ask(client: string, method: string, ...params: unknown[]) {
    const response = await post(client, JSON.stringify({ id: 1, method, params }))
    const { result, error } = (await response.json()) as { result: never; error?: Error }
    if (error) throw new Error(error.message)
    return result
  }
  async function open(client: string) {
    const socket = new WebSocket(node.url.replace('http', 'ws'), {
      headers: { 'x-forwarded-for': client },
    })
    onTestFinished(() => socket.terminate())
    const notified: { result: Record<string, unknown> }[] = []
    socket.on('message', (data) => {
      const { params } = JSON.parse(`${data}`)
      if (params) notified.push(params)
    })
    await once(socket, 'open')
    async function subscribe(count: number, ...params: unknown[]) {
      socket.send(JSON.stringify(Array(count).fill({ id: 1, method: 'eth_subscribe', params })))
      const answers: { error?: Error }[] = JSON.parse((await once(socket, 'message'))[0])
      return answers.flatMap(({ error }) => error?.message ?? [])
    }
    return { socket, notified, subscribe, closed: new Promise((end) => socket.on('close', end)) }
  }
  for (const { address } of [alice, bob]) await ask('funder', 'shieldkit_requestFunds', address)
  return { ...node, post, ask, open }
}

test('all of an IPv6 /64 shares one caller’s faucet grants', async () => {
  const { ask } = await setUp()
  const request = (client: string, id: number) => ask(client, 'shieldkit_requestFunds', at(id))
  for (let id = 0; id < 10; id++) await request(`2001:db8::${id}`, id)
  await expect(request('2001:db8::ffff:1', 10)).rejects.toThrow('this client')
  await request('2001:db8:0:1::1', 10)
})

test('filters have a share, and callers at theirs make way for a newcomer', async () => {
  setShare('filters', { share: 3, total: 6 })
  const { ask } = await setUp()
  const ids: unknown[] = []
  for (const client of [greedy, other])
    for (const _ of [1, 2, 3]) ids.push(await ask(client, 'eth_newBlockFilter'))
  await expect(ask(greedy, 'eth_newBlockFilter')).rejects.toThrow('an IP address may have 3')
  const large = { address: Array(200).fill(at(0)) }
  await expect(ask('newcomer', 'eth_newFilter', large)).rejects.toThrow('too many filters')
  const id = await ask('newcomer', 'eth_newFilter', { fromBlock: '0x0' })
  await expect(ask(greedy, 'eth_getFilterChanges', ids[0])).rejects.toThrow('filter not found')
  await ask(other, 'eth_sendRawTransaction', await sign(alice, 0, emit(2)))
  const later = await ask('newcomer', 'eth_newFilter', { fromBlock: '0x0' })
  await ask(other, 'eth_sendRawTransaction', await sign(alice, 1, emit(1)))
  for (const each of [id, later])
    expect(await ask('newcomer', 'eth_getFilterChanges', each)).toHaveLength(3)
})

test('a sender does not wait for subscribers, and one that never reads is dropped', async () => {
  const { ask, open } = await setUp()
  const [idle, watcher] = [await open(greedy), await open(other)]
  const { share } = shares.subscriptions
  expect(await idle.subscribe(share, 'logs', {})).toEqual([])
  expect(await (await open(greedy)).subscribe(1, 'newHeads')).toEqual([
    expect.stringContaining(`an IP address may have ${share}`),
  ])
  await watcher.subscribe(1, 'logs', {})
  idle.socket.pause()
  const sent = vi.spyOn(WebSocket.prototype, 'send')
  onTestFinished(() => sent.mockRestore())
  await ask(other, 'eth_sendRawTransaction', await sign(alice, 0, emit(1000)))
  await vi.waitUntil(() => watcher.notified.length === 1000, patiently)
  expect(watcher.notified.map(({ result }) => Number(result.logIndex))).toEqual([
    ...Array(1000).keys(),
  ])
  // Its subscriptions end with it, which gives their share back.
  const again = await open(greedy)
  await vi.waitUntil(async () => (await again.subscribe(1, 'newHeads')).length === 0, patiently)
  expect(sent.mock.calls.length).toBeLessThan((share * 1000) / 4)
  idle.socket.resume()
  expect(await idle.closed).toBe(1006)
})

test('messages that are never finished count against a caller’s memory', async () => {
  setShare('memoryBytes', { share: mebibyte, total: 4 * mebibyte })
  const { ask, open } = await setUp()
  const [first, second] = [await open(greedy), await open(greedy)]
  for (const { socket } of [first, second]) socket.send(' '.repeat(600_000), { fin: false })
  await Promise.race([first.closed, second.closed])
  expect(await ask(other, 'eth_chainId')).toBe('0x7a69')
})

test('a socket gets back the memory of what has been answered and read', async () => {
  setShare('memoryBytes', { share: 100_000, total: 100_000 })
  const { socket } = await (await setUp()).open(other)
  const request = { id: 'x'.repeat(10_000), method: 'eth_getBlockByNumber', params: ['latest'] }
  for (let count = 0; count < 400; count++) {
    socket.ping()
    socket.send(JSON.stringify(count % 2 ? request : [request]))
    expect(`${(await once(socket, 'message'))[0]}`).toContain('parentHash')
  }
})

test('too many values are refused before they are parsed, on any node', async () => {
  const { post } = await setUp()
  const local = await startServed()
  const parse = vi.spyOn(JSON, 'parse')
  onTestFinished(() => parse.mockRestore())
  const objects = (count: number) => `[${'{},'.repeat(count)}{}]`
  const postLocal = (body: string) => fetch(local.url, { method: 'POST', body })
  for (const [response, refusal] of [
    [await postLocal(objects(5_000_000)), 'A batch may hold 1000'],
    [await postLocal(`{"params":${objects(limits.jsonValues)}}`), 'JSON values'],
    [await post(greedy, `{"params":${objects(publicLimits.jsonValues)}}`), 'JSON values'],
    [await post(greedy, ' '.repeat(publicLimits.bodyBytes + 1)), 'A request may have'],
  ] as const)
    expect(await response.text()).toContain(refusal)
  expect(parse.mock.calls.filter(([text]) => text.length > 100_000)).toEqual([])
})

test('a caller that asks too often is told to wait, and is then served again', async () => {
  const burst = 20 * publicLimits.requestOverheadBytes
  setShare('requestBytes', { burst, perSecond: 1 })
  const { post, ask } = await setUp()
  const responses = []
  for (let count = 0; count < 25; count++)
    responses.push(await post(greedy, '{"id":1,"method":"eth_chainId"}'))
  expect([responses[0]?.status, responses[24]?.status]).toEqual([200, 429])
  expect(responses[24]?.headers.get('retry-after')).toBe('1')
  expect(await ask(other, 'eth_chainId')).toBe('0x7a69')
  const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + burst * 1000)
  onTestFinished(() => now.mockRestore())
  expect(await ask(greedy, 'eth_chainId')).toBe('0x7a69')
})

test('with no proxy, a socket past the share is closed, and a closed one makes room', async () => {
  setShare('sockets', { share: 2, total: 10 })
  const { port, rpc } = await startServed(hosted)
  const sockets: Socket[] = []
  for (const _ of [1, 2, 3]) {
    const socket = connectTcp(port, '127.0.0.1').resume()
    onTestFinished(() => void socket.destroy())
    await once(socket, 'connect')
    sockets.push(socket)
  }
  await vi.waitUntil(() => sockets[2]?.destroyed, patiently)
  expect(sockets.map(({ destroyed }) => destroyed)).toEqual([false, false, true])
  sockets[0]?.destroy()
  await vi.waitUntil(() => rpc('eth_chainId').catch(() => false), patiently)
})

test('an answer that is too large is refused, and says where to end a query of logs', async () => {
  const { ask } = await setUp()
  await ask(greedy, 'eth_sendRawTransaction', await sign(alice, 0, emit(25, 100_000)))
  await ask(other, 'eth_sendRawTransaction', await sign(bob, 0, emit(25, 100_000)))
  await expect(ask(other, 'eth_getLogs', { fromBlock: '0x0' })).rejects.toThrow('before block 4')
  const spy = vi.spyOn(publicLimits, 'answerBytes', 'get').mockReturnValue(1000 as never)
  onTestFinished(() => spy.mockRestore())
  await expect(ask(other, 'eth_getBlockReceipts', 'latest')).rejects.toThrow('response too large')
})

test('a caller that adds to the chain too fast waits, even if the miner runs its transactions', async () => {
  setShare('chainGrowthBytes', { burst: 100_000, perSecond: 1 })
  const { ask, rpc } = await setUp()
  const waiting = await Promise.all([1, 2].map((nonce) => sign(alice, nonce, emit(1, 60_000))))
  for (const raw of waiting) await ask(greedy, 'eth_sendRawTransaction', raw)
  await ask(other, 'eth_sendRawTransaction', await sign(alice, 0, '0x'))
  await vi.waitUntil(async () => (await rpc('txpool_status')).pending === '0x0', patiently)
  const receipts = waiting.map((raw) => rpc('eth_getTransactionReceipt', keccak256(raw)))
  expect((await Promise.all(receipts)).map((receipt) => receipt?.status)).toEqual([
    '0x1',
    undefined,
  ])
  const next = await sign(bob, 0, '0x')
  await expect(ask(greedy, 'eth_sendRawTransaction', next)).rejects.toThrow('too fast')
  await ask(other, 'eth_sendRawTransaction', next)
})

test('one caller can fill neither the pool nor the chain', async () => {
  setShare('waitingTransactions', 2)
  const { ask } = await setUp({ maxChainSize: mebibyte })
  const send = async (client: string, ...transaction: Parameters<typeof sign>) =>
    ask(client, 'eth_sendRawTransaction', await sign(...transaction))
  for (const account of [alice, bob]) await send(greedy, account, 7, '0x')
  await expect(send(greedy, alice, 8, '0x')).rejects.toThrow('full for this IP address')
  await send(other, alice, 8, '0x')
  await send(greedy, alice, 0, emit(1, 140_000))
  await expect(send(greedy, alice, 1, '0x')).rejects.toThrow('used its share')
  await send(other, alice, 1, '0x')
})

test('a full chain refuses writes, answers reads, restarts, and goes on with more room', async () => {
  const state = join(temporaryFolder(), 'chain')
  async function restart(maxChainSize: number) {
    const server = await startServer({ state, port: 0, maxChainSize })
    onTestFinished(server.close)
    return { ...server, ...connectHttp(server.url) }
  }
  const first = await restart(mebibyte)
  const snapshot = await first.rpc('evm_snapshot')
  await first.send({ data: emit(1, 600_000) })
  await first.rpc('evm_revert', snapshot)
  for (const _ of [1, 2]) await first.send({ data: emit(1, 260_000) })
  await first.close()
  expect(statSync(state).size / mebibyte).toBeCloseTo(1.05, 1)

  const second = await restart(mebibyte)
  const raw = await sign(bob, 0, '0x')
  await expect(second.rpc('eth_sendRawTransaction', raw)).rejects.toThrow('chain is full at 1 MiB')
  await expect(second.rpc('shieldkit_requestFunds', at(0))).rejects.toThrow('chain is full')
  expect(await second.rpc('eth_getLogs', { fromBlock: '0x0' })).toHaveLength(2)
  expect(await second.rpc('eth_estimateGas', { to: at(0) })).toBe('0x5208')
  await second.close()
  await (await restart(2 * mebibyte)).rpc('eth_sendRawTransaction', raw)
})

test('on a full TEN chain, a new visitor still gets a viewing key, and reads logs', async () => {
  const state = join(temporaryFolder(), 'chain')
  const options = { ...hosted, network: 'ten', state, port: 0 } as const
  const first = await startServer(options)
  await first.close()
  const { size } = statSync(state)
  const server = await startServer({ ...options, maxChainSize: Math.floor(size * 0.98) })
  onTestFinished(server.close)
  const transport = http(`${server.url}/v1/`, { retryCount: 0 })
  const client = await createShieldedWalletClient({ chain: tenDevnet, transport, account: alice })
  expect(await client.getLogs({ address: at(0) })).toEqual([])
  await expect(requestFunds(client, { address: alice.address })).rejects.toThrow('chain is full')
})
