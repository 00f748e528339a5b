import { numberToHex } from 'viem'
import { describe, expect, test, vi } from 'vitest'
import { failure, secret, setUp, signers } from '../../test/setup.js'
import { startStaleNode } from '../../test/staleNode.js'
import { rpcError } from '../../test/wallet.js'

const send = 'eth_sendRawTransaction'

describe.each(signers)('with %s', (signer) => {
  test('a send that is passed on twice runs once, though lookups reach a node that is behind', async () => {
    const { vault, link, wallet, mined } = await setUp(signer)
    const stale = await startStaleNode(link.node)
    let lagging = 0
    link.intercept = async ({ method, params }, forward) => {
      if (method !== send) return lagging-- > 0 ? stale.request({ method, params }) : forward()
      if (link.sent(send).length === 1) lagging = await forward().then(() => 4)
      return forward()
    }
    expect((await mined(vault.write.store([5n]))).status).toBe('success')
    expect(wallet.prompts).toHaveLength(signer === 'a wallet' ? 1 : 0)
    expect(await vault.read.mine()).toBe(5n)
  })

  test.each(['already known', 'request timed out', 'server busy. please retry later'])(
    'a mined send that is answered with "%s" gives its hash',
    async (message) => {
      const { vault, link, mined } = await setUp(signer)
      link.intercept = ({ method }, forward) =>
        method === send
          ? forward().then(() => Promise.reject(rpcError(-32000, message)))
          : forward()
      expect((await mined(vault.write.store([5n]))).status).toBe('success')
      expect(await vault.read.mine()).toBe(5n)
    },
  )

  test('writes keep their order when the pending nonce ignores the pool', async () => {
    const { vault, link, cheat } = await setUp(signer)
    await cheat('evm_setAutomine', false)
    link.intercept = ({ method, params }, forward) =>
      method === 'eth_getTransactionCount' && params[1] === 'pending'
        ? cheat(method, params[0], 'latest')
        : forward()
    for (const entry of [1n, 1n, 2n]) await vault.write.append([entry])
    await cheat('evm_mine')
    expect(await vault.tread.appended()).toEqual([1n, 1n, 2n])
  })

  test('a dropped write is sent again, with no new signature', async () => {
    const { vault, cheat, client, link } = await setUp(signer)
    await cheat('evm_setAutomine', false)
    const hash = await vault.write.store([5n])
    await cheat('anvil_dropTransaction', hash)
    await cheat('evm_setAutomine', true)
    expect((await client.waitForTransactionReceipt({ hash })).transactionHash).toBe(hash)
    expect(new Set(link.sent(send).map(({ params }) => JSON.stringify(params))).size).toBe(1)
  })

  test('a dropped write fails once it has expired, and leaves no gap', async () => {
    const { vault, cheat, client } = await setUp(signer)
    await cheat('evm_setAutomine', false)
    const hash = await vault.write.store([secret])
    await cheat('anvil_dropTransaction', hash)
    await cheat('anvil_mine', 101)
    const { name } = await failure(client.waitForTransactionReceipt({ hash }))
    expect(name).toBe('RequestExpiredError')
    await cheat('evm_setAutomine', true)
    await vault.write.store([1n])
    expect(await vault.read.mine()).toBe(1n)
  })

  test('expiry is proved by nodes that are behind, if they have passed the last block', async () => {
    const { vault, cheat, client, link } = await setUp(signer)
    await cheat('evm_setAutomine', false)
    const hash = await vault.write.store([secret])
    await cheat('anvil_dropTransaction', hash)
    await cheat('anvil_mine', 101)
    const stale = await startStaleNode(link.node)
    await cheat('anvil_mine', 5)
    link.intercept = ({ method, params }, forward) =>
      method === 'eth_getTransactionCount' ? stale.request({ method, params }) : forward()
    const { name } = await failure(client.waitForTransactionReceipt({ hash, timeout: 30_000 }))
    expect(name).toBe('RequestExpiredError')
  })

  test("a write whose nonce another program took is not called the caller's", async () => {
    const { vault, cheat, client, me } = await setUp(signer)
    await cheat('evm_setAutomine', false)
    const hash = await vault.write.store([secret])
    const gasPrice = numberToHex(10n ** 12n)
    const other = await cheat('eth_sendTransaction', { from: me, to: me, nonce: '0x0', gasPrice })
    await cheat('evm_mine')
    expect(await failure(client.waitForTransactionReceipt({ hash }))).toMatchObject({
      name: 'TransactionReplacedError',
      replacement: other,
    })
  })

  test.each(['read', 'tread'])('a %s is as new as the receipt before it', async (namespace) => {
    const { vault, link, mined } = await setUp(signer)
    const stale = await startStaleNode(link.node)
    await mined(vault.write.append([7n]))
    let lagging = 3
    link.intercept = ({ method, params }, forward) =>
      /blockNumber|getBlockByNumber/.test(method) && lagging-- > 0
        ? stale.request({ method, params })
        : forward()
    expect(await vault[namespace].appended()).toEqual([7n])
    expect(lagging).toBeLessThan(3)
  })

  test('a plain read that reaches a node that is behind is asked again', async () => {
    const { vault, link, mined } = await setUp(signer)
    const stale = await startStaleNode(link.node)
    await mined(vault.write.append([7n]))
    let lagging = 2
    link.intercept = ({ method, params }, forward) =>
      method === 'eth_call' && lagging-- > 0 ? stale.request({ method, params }) : forward()
    expect([await vault.tread.appended(), lagging]).toEqual([[7n], -1])
  })

  test('a write whose signal is already aborted asks for nothing', async () => {
    const { vault, link, wallet } = await setUp(signer)
    link.traffic.length = 0
    for (const write of [vault.write, vault.twrite]) {
      const { name } = await failure(write.append([1n], { signal: AbortSignal.abort() }))
      expect(name).toBe('WriteAbortedError')
    }
    expect([link.sent(send), wallet.prompts]).toEqual([[], []])
  })
})

test('aborting frees the queue, and a signature that comes later is not sent', async () => {
  const { vault, link, wallet } = await setUp('a wallet')
  let approve: (() => void) | undefined
  wallet.user = (prompt) => prompt === 1 && new Promise((resolve) => (approve = resolve))
  const sign = vi.spyOn(wallet, 'sign')
  const controller = new AbortController()
  const first = failure(vault.write.append([1n], { signal: controller.signal }))
  const second = vault.write.append([2n])
  await vi.waitUntil(() => approve, { timeout: 20_000 })
  controller.abort()
  expect(await first).toMatchObject({ name: 'WriteAbortedError', mayStillBeSent: false })
  await second

  approve()
  await vi.waitUntil(() => sign.mock.settledResults[1]?.type === 'fulfilled', { timeout: 20_000 })
  await vault.write.append([3n])
  expect([await vault.tread.appended(), link.sent(send).length]).toEqual([[2n, 3n], 2])
})

test('aborting a plain write says that the wallet may still send it', async () => {
  const { vault, wallet } = await setUp('a wallet')
  const controller = new AbortController()
  wallet.user = () => new Promise(() => controller.abort())
  const error = await failure(vault.twrite.append([1n], { signal: controller.signal }))
  expect(error).toMatchObject({ name: 'WriteAbortedError', mayStillBeSent: true })
})
