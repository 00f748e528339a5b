import { createDevnode } from '@shieldkit/devnode'
import { devnet } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { act } from '@testing-library/react'
import { HttpRequestError, keccak256, toHex } from 'viem'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { startDiary } from '../../test/diary.js'
import { intercept, lagBehind, rateLimit } from '../../test/endpoint.js'
import { eventually, outcomeOf, recordReady, secretUrl, startVault } from '../../test/vault.js'
import {
  useFaucet,
  useShieldedEvents,
  useShieldedRead,
  useShieldedWrite,
  useTransparentRead,
} from '../index.js'

const networks = [
  { chain: devnet, profile: 'testnet' },
  { chain: devnet, profile: 'next' },
  { chain: tenDevnet, profile: 'testnet' },
] as const

describe.each(networks)('$chain.name as $profile', ({ chain: definition, profile }) => {
  test.each([true, false])('writes, reads and lists events (prompts: %s)', async (prompts) => {
    const devnode = { profile, blockTime: 0 }
    const { chain, diary } = await startDiary({ chain: definition, devnode, prompts })
    const hook = await recordReady(chain, () => ({
      mine: useShieldedRead({ ...diary, functionName: 'mine' }),
      pages: useTransparentRead({ ...diary, functionName: 'pages' }).data,
      events: useShieldedEvents({ ...diary, eventName: 'Written' }).data?.length,
      writer: useShieldedWrite({ ...diary, functionName: 'write' }),
    }))
    await act(() => hook.now.writer.writeAsync({ args: [7n] }))
    await act(() => hook.now.writer.writeAsync({ args: [8n], transparent: true }))
    expect((await act(() => hook.now.mine.refetch())).data).toBe(8n)
    await eventually(() => expect(hook.now).toMatchObject({ pages: 2n, events: 2 }))
  })
})

test('the faucet gives the gas token, and gasPayment chooses what pays', async () => {
  const devnode = { profile: 'next', blockTime: 0, balance: 0n } as const
  const { chain, vault } = await startVault({
    devnode,
    async setup({ node, accounts }) {
      await node.request({ method: 'shieldkit_requestFunds', params: [accounts[0]] })
    },
    account: 1,
  })
  const hook = await recordReady(chain, () => ({
    faucet: useFaucet(),
    writer: useShieldedWrite({ ...vault, functionName: 'touch' }),
  }))
  const tooPoor = { name: 'InsufficientBalanceError' }
  expect(await outcomeOf(() => hook.now.writer.writeAsync())).toMatchObject(tooPoor)
  await act(() => hook.now.faucet.requestAsync())
  const native = { gasPayment: { type: 'native' } } as const
  expect(await outcomeOf(() => hook.now.writer.writeAsync(native))).toMatchObject(tooPoor)
  expect(await outcomeOf(() => hook.now.writer.writeAsync())).toMatchObject({ status: 'success' })
})

test.each([true, false])(
  'a mounted app carries on when its node comes back as next (prompts: %s)',
  async (prompts) => {
    const devnode = { profile: 'testnet', blockTime: 0 } as const
    const { chain, vault, mine } = await startVault({ devnode, prompts })
    const hook = await recordReady(chain, () => ({
      mine: useShieldedRead({ ...mine, watch: true }),
      writer: useShieldedWrite({ ...vault, functionName: 'put' }),
    }))
    await act(() => hook.now.writer.writeAsync({ args: [1n] }))
    const next = await createDevnode({ profile: 'next', blockTime: 0 })
    onTestFinished(() => next.close())
    const state = await chain.node.request({ method: 'anvil_dumpState' })
    await next.request({ method: 'anvil_loadState', params: [state] })
    intercept(chain, (request) => next.request(request as never))

    // A refusal is the first sign of the upgrade, and a wallet is never asked again by itself.
    if (prompts)
      expect((await act(() => hook.now.mine.refetch())).error?.name).toBe('RequestExpiredError')
    expect((await act(() => hook.now.mine.refetch())).data).toBe(1n)
    await act(() => hook.now.writer.writeAsync({ args: [2n] }))
    expect((await act(() => hook.now.mine.refetch())).data).toBe(2n)
  },
)

test('what is read after a write is as new as its receipt, from a node that is behind', async () => {
  const { chain, vault, mine } = await startVault({ prompts: false })
  const hook = await recordReady(chain, () => ({
    mine: useShieldedRead(mine).data,
    changes: useTransparentRead({ ...vault, functionName: 'changes' }).data,
    writer: useShieldedWrite({ ...vault, functionName: 'put' }),
  }))
  await eventually(() => expect(hook.now).toMatchObject({ mine: 0n, changes: 0n }))
  const behind = lagBehind(await chain.publicClient.getBlockNumber({ cacheTime: 0 }))
  let lateCalls = 0
  let isMined = false
  intercept(chain, (request, pass) => {
    isMined ||= request.method === 'eth_getTransactionReceipt'
    if (isMined && request.method === 'eth_call') lateCalls += 1
    return isMined && lateCalls <= 3 ? behind(request, pass) : pass(request)
  })
  await act(() => hook.now.writer.writeAsync({ args: [5n] }))
  await eventually(() => expect(hook.now).toMatchObject({ mine: 5n, changes: 1n }))
  expect(lateCalls).toBeGreaterThan(3)
})

test('a watched read behind a rate limit says so, sends few requests, and recovers', async () => {
  const { chain, put, mine } = await startVault({ prompts: false })
  const hook = await recordReady(chain, () => useShieldedRead({ ...mine, watch: true }))
  await eventually(() => expect(hook.now.data).toBe(0n))
  await put(0, 5n)
  await eventually(() => expect(hook.now.data).toBe(5n))
  const limit = intercept(chain, rateLimit)
  // The next poll fails on the real clock, and from there on every timer is a fake one.
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'],
  })
  onTestFinished(() => void vi.useRealTimers())
  while (limit.count() === 0) await new Promise(setImmediate)
  await act(() => vi.advanceTimersByTimeAsync(10_000))
  expect(hook.now.error?.name).toBe('RateLimitError')
  expect(limit.count()).toBeLessThanOrEqual(20)
  limit.end()
  while (hook.now.error) await act(() => vi.advanceTimersByTimeAsync(500))
  expect(hook.now.data).toBe(5n)
})

test('a dropped write fails once it has expired', async () => {
  const { chain, vault } = await startVault()
  const hook = await recordReady(chain, () => useShieldedWrite({ ...vault, functionName: 'touch' }))
  intercept(chain, (request, pass) =>
    request.method === 'eth_sendRawTransaction' ? keccak256(toHex('dropped')) : pass(request),
  )
  act(() => hook.now.write())
  await eventually(() => expect(hook.now.phase).toBe('confirming'))
  await chain.node.request({ method: 'anvil_mine', params: [toHex(300)] })
  await eventually(() =>
    expect(hook.now).toMatchObject({ phase: 'failed', error: { name: 'RequestExpiredError' } }),
  )
})

test.each([
  ['NodeUnreachableError', undefined],
  ['RateLimitError', 429],
])('a write whose outcome a %s hides shows its hash', async (name, status) => {
  const { chain, vault } = await startVault({ prompts: false })
  const hook = await recordReady(chain, () => useShieldedWrite({ ...vault, functionName: 'touch' }))
  let hash: unknown
  intercept(chain, async (request, pass) => {
    if (!hash && request.method !== 'eth_sendRawTransaction') return pass(request)
    hash ??= await pass(request)
    // After a shorter pause, the client would go on looking for the write.
    const headers = new Headers({ 'Retry-After': '600' })
    throw new HttpRequestError({ url: secretUrl, status, headers })
  })
  await outcomeOf(() => hook.now.writeAsync())
  expect(hook.now).toMatchObject({ phase: 'failed', hash, error: { name, hash } })
})
