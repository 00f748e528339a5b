import { serve } from '@shieldkit/devnode/server'
import { fallback, http } from 'viem'
import { describe, expect, onTestFinished, test } from 'vitest'
import { startProxy } from '../../../../test/ten/support/proxy.js'
import { failure, secret, startNode } from '../../test/setup.js'
import { abi, deployVault } from '../../test/vault.js'
import { createShieldedWalletClient, devnet, getShieldedContract } from '../index.js'

const retries = { retryCount: 3, retryDelay: 1 }
const transports = {
  http: (url) => http(url, retries),
  fallback: (url) => fallback([http(url)], retries),
}
const quota = {
  status: 200,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({
    jsonrpc: '2.0',
    id: 1,
    error: { code: -32000, message: 'Monthly quota exceeded. Contact support to upgrade.' },
  }),
}

describe.for(Object.entries(transports))('over %s', ([, toTransport]) => {
  async function setUp() {
    const node = await startNode()
    const address = await deployVault(node)
    const server = await serve(node, { port: 0 })
    onTestFinished(() => server.close())
    const proxy = await startProxy(server.url)
    const { privateKey } = node.accounts[0]
    const connect = () =>
      createShieldedWalletClient({ chain: devnet, transport: toTransport(proxy.url), privateKey })
    const vault = getShieldedContract({ abi, address, client: await connect() })
    /** Gives `answer` to the next requests that contain `text`. */
    function refuse(answer, times = Number.POSITIVE_INFINITY, text = '') {
      let left = times
      proxy.seen.length = 0
      proxy.intercept = (request) => (request.includes(text) && left-- > 0 ? answer : undefined)
    }
    return { proxy, vault, connect, refuse }
  }

  test("a rate limit is its own error, after the transport's retries", async () => {
    const { proxy, vault, connect, refuse } = await setUp()
    for (const answer of [{ status: 429 }, quota]) {
      refuse(answer)
      expect((await failure(vault.tread.limit())).name).toBe('RateLimitError')
      expect(proxy.seen).toHaveLength(4)
      expect((await failure(connect())).name).toBe('RateLimitError')
      refuse(answer, 3)
      expect(await vault.tread.limit()).toBe(100n)
    }
  })

  test('Retry-After holds back every request, and a long one is reported at once', async () => {
    const { proxy, vault, refuse } = await setUp()
    refuse({ status: 429, headers: { 'retry-after': '1' } }, 1)
    const startedAt = Date.now()
    await vault.tread.limit()
    expect(Date.now() - startedAt).toBeGreaterThanOrEqual(1000)

    refuse({ status: 429, headers: { 'retry-after': '3600' } }, 1)
    for (const read of [vault.tread.limit, vault.read.mine])
      expect(await failure(read())).toMatchObject({ name: 'RateLimitError', retryAfter: 3_600_000 })
    expect(proxy.seen).toHaveLength(1)
  })

  test('a limited write is sent again as it was, and a limited read is signed again', async () => {
    const { proxy, vault, refuse } = await setUp()
    const sent = (method) =>
      proxy.seen.filter((seen) => seen.includes(method)).map((seen) => seen.split('"params"')[1])
    refuse({ status: 429 }, 2, 'eth_sendRawTransaction')
    await vault.write.store([secret])
    const writes = sent('eth_sendRawTransaction')
    expect([writes.length, new Set(writes).size]).toEqual([3, 1])

    refuse({ status: 429 }, 2, 'eth_call')
    expect(await vault.read.mine()).toBe(secret)
    expect(new Set(sent('eth_call')).size).toBe(3)
  })
})
