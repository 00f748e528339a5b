import { RateLimitError } from '@shieldkit/viem-shielded'
import {
  authorizeViewingKey,
  createGatewayClient,
  tenDevnet,
  tenGateway,
  tenNode,
} from '@shieldkit/viem-shielded/ten'
import { createPublicClient, fallback, http } from 'viem'
import { describe, expect, test } from 'vitest'
import { alice, bob, connect, failure, mined, startNode } from './support/node.js'
import { startProxy } from './support/proxy.js'
import { connectWallet, createWallet, status } from './support/wallet.js'

const refusal = (message: string) => ({
  status: 200,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ jsonrpc: '2.0', id: 1, error: { code: -32000, message } }),
})
const limits = { 'a 429': { status: 429 }, "a gateway's words": refusal('rate limit exceeded') }

const retries = { retryCount: 2, retryDelay: 1 }
const transports = {
  'a node': (url) => tenNode(http(url, retries)),
  'a gateway': (url) => tenGateway(url, retries),
}

/** Has the proxy give `answer` to the next `times` requests, and forget what it saw. */
function fail(proxy, answer, times = Number.POSITIVE_INFINITY) {
  proxy.seen.length = 0
  proxy.intercept = () => (proxy.seen.length <= times ? answer : undefined)
}

describe.for(Object.entries(transports))('through %s', ([, toTransport]) => {
  async function setUp() {
    const proxy = await startProxy((await startNode()).url)
    const client = await connect(toTransport(proxy.url))
    await client.getTransactionCount(alice)
    const plain = createPublicClient({ chain: tenDevnet, transport: toTransport(proxy.url) })
    await plain.getBalance(alice)
    return { proxy, client, plain }
  }

  test('a read is retried as often as the transport says, and no more', async () => {
    const { proxy, client, plain } = await setUp()
    const reads = [
      () => client.getTransactionCount(alice),
      () => client.publicClient.getChainId(),
      () => plain.getChainId(),
    ]
    for (const read of reads)
      for (const answer of [...Object.values(limits), { status: 502 }]) {
        fail(proxy, answer)
        const { name } = await failure(read())
        const expected = answer.status === 502 ? 'NodeUnreachableError' : 'RateLimitError'
        expect([name, proxy.seen.length]).toEqual([expected, 3])
        fail(proxy, answer, 2)
        await read()
      }
  })

  test('a signed transaction is sent once', async () => {
    const { proxy, client, plain } = await setUp()
    const raw = await alice.signTransaction({
      chainId: 5443,
      to: bob.address,
      gas: 21_000n,
      gasPrice: 10n ** 10n,
    })
    for (const sender of [client, plain])
      for (const answer of [{ status: 429 }, { status: 502 }]) {
        fail(proxy, answer)
        await failure(sender.request({ method: 'eth_sendRawTransaction', params: [raw] }))
        expect(proxy.seen).toHaveLength(1)
      }
  })

  test("a pause holds for the account's requests and the public client's alike", async () => {
    const { proxy, client } = await setUp()
    const both = [() => client.getTransactionCount(alice), () => client.publicClient.getChainId()]
    fail(proxy, { status: 429, headers: { 'retry-after': '60' } })
    for (const read of both) expect(await failure(read())).toBeInstanceOf(RateLimitError)
    expect(proxy.seen).toHaveLength(1)
  })

  test('connecting and authorising outlast a short rate limit', async () => {
    const proxy = await startProxy((await startNode()).url)
    fail(proxy, { status: 429 }, 2)
    const client = await connect(toTransport(proxy.url))
    fail(proxy, { status: 429 }, 2)
    await authorizeViewingKey(client)
    expect(await client.getTransactionCount(alice)).toBe(0)
  })
})

test('a write that goes through after "server busy" gives its hash, and runs once', async () => {
  const proxy = await startProxy((await startNode()).url)
  const client = await connect(tenGateway(proxy.url, retries))
  const busy = refusal('server busy. please retry later')
  proxy.intercept = (request, forward) =>
    request.includes('_sendRaw') ? forward().then(() => busy) : undefined
  expect((await mined(client, client.sendTransaction({ to: bob.address }))).status).toBe('success')
  expect(await client.getTransactionCount(alice)).toBe(1)
})

test('requests that wait their turn at a gateway are not sent into a rate limit', async () => {
  const proxy = await startProxy((await startNode()).url)
  const client = await connect(tenGateway(proxy.url, retries))
  await client.getTransactionCount(alice)
  fail(proxy, { status: 429, headers: { 'retry-after': '60' } })
  const reads = Array.from({ length: 8 }, () => failure(client.getTransactionCount(alice)))
  for (const error of await Promise.all(reads)) expect(error).toBeInstanceOf(RateLimitError)
  expect(proxy.seen).toHaveLength(2)
})

test("a route's rate limit is a RateLimitError, with the wait that it asks for", async () => {
  const proxy = await startProxy((await startNode()).url)
  const join = () => failure(createGatewayClient(proxy.url, { retryCount: 0 }).join())
  fail(proxy, { status: 429, headers: { 'retry-after': '60' }, body: 'slow down' })
  expect(await join()).toMatchObject({ name: 'RateLimitError', retryAfter: 60_000 })
  fail(proxy, { status: 200, body: 'rate limit exceeded' })
  expect(await join()).toBeInstanceOf(RateLimitError)
})

test("neither a rate limit nor one failure costs a signature for a fallback's other gateway", async () => {
  const { url } = await startNode()
  const proxy = await startProxy(url)
  const wallet = createWallet(alice, undefined)
  const client = await connectWallet(
    wallet,
    fallback([tenGateway(proxy.url), tenGateway(url)], retries),
  )
  await authorizeViewingKey(client)
  fail(proxy, { status: 502 }, 1)
  expect(await client.getTransactionCount(alice)).toBe(0)
  fail(proxy, { status: 429 })
  expect(await failure(client.getTransactionCount(alice))).toBeInstanceOf(RateLimitError)
  expect([status(client), wallet.prompts.length]).toEqual(['active', 1])
})
