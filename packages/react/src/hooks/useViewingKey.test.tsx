import { serve } from '@shieldkit/devnode/server'
import { devnet } from '@shieldkit/viem-shielded'
import { revokeViewingKey, tenDevnet, tenGateway, tenNetwork } from '@shieldkit/viem-shielded/ten'
import { dehydrate, QueryClient } from '@tanstack/react-query'
import { act } from '@testing-library/react'
import type { Address, EIP1193Provider } from 'viem'
import { expect, expectTypeOf, onTestFinished, test, vi } from 'vitest'
import { diaryAbi, startDiary } from '../../test/diary.js'
import {
  afterNextBlock,
  aliceSecret,
  bobSecret,
  eventually,
  record,
  recordReady,
} from '../../test/vault.js'
import {
  type ShieldedWalletOptions,
  shieldedReadQueryOptions,
  useShieldedEvents,
  useShieldedRead,
  useViewingKey,
} from '../index.js'
import type { TestChain } from '../testing/index.js'

function useDiary({ address }: { address: Address }) {
  const diary = { address, abi: diaryAbi }
  const events = useShieldedEvents(diary)
  return {
    key: useViewingKey(),
    mine: useShieldedRead({ ...diary, functionName: 'mine', watch: true }),
    events,
    names: events.data?.map(({ eventName }) => eventName),
  }
}

const listCached = ({ queryClient }: TestChain) =>
  queryClient.getQueriesData({}).flatMap(([, data]) => data ?? [])

test('after one signature, reads and events load and watch with no prompt', async () => {
  const { chain, diary, write } = await startDiary()
  await write(1, bobSecret)
  const hook = await recordReady(chain, () => useDiary(diary))
  await afterNextBlock(chain, hook)
  expect(hook.now).toMatchObject({
    key: { status: 'missing' },
    mine: { needsSignature: true },
    events: { needsSignature: true, data: undefined },
  })

  const prompt = chain.holdNextPrompt()
  act(() => void hook.now.key.authorize())
  await eventually(() => expect(hook.now.key).toMatchObject({ status: 'signing', isPending: true }))
  prompt.approve()
  await eventually(() => expect([hook.now.mine.data, hook.now.names]).toEqual([0n, ['Opened']]))
  await write(0, aliceSecret)
  await eventually(() =>
    expect([hook.now.mine.data, hook.now.names]).toEqual([aliceSecret, ['Opened', 'Written']]),
  )
  expect([hook.now.key.status, chain.promptCount, localStorage.length]).toEqual(['active', 1, 0])
  expect(dehydrate(chain.queryClient).queries).toEqual([])
})

test('a key is for one account, and is still there when that account comes back', async () => {
  const { chain, diary, write } = await startDiary()
  await write(0, aliceSecret)
  const hook = await recordReady(chain, () => useDiary(diary))
  await act(() => hook.now.events.refetch())
  await eventually(() => expect(hook.now.mine.data).toBe(aliceSecret))

  await chain.switchAccount(1)
  await eventually(() => expect(hook.now.key.status).toBe('missing'))
  await afterNextBlock(chain, hook)
  const bobs = hook.renders.filter(({ wallet }) => wallet.address === chain.accounts[1])
  expect(bobs.filter(({ value }) => value.mine.data !== undefined || value.names)).toEqual([])
  expect(listCached(chain)).toEqual([])

  await chain.switchAccount(0)
  await eventually(() => expect(hook.now.mine.data).toBe(aliceSecret))
  expect(chain.promptCount).toBe(1)
})

test.for([true, false])('revoking drops what was read, for good (prompts: %s)', async (prompts) => {
  const { chain, diary, write } = await startDiary({ prompts })
  await write(0, aliceSecret)
  const hook = await recordReady(chain, () => useDiary(diary))
  const ways = [
    () => hook.now.key.revoke(),
    () => revokeViewingKey(hook.wallet.walletClient as never),
  ]
  for (const revoke of ways) {
    expect(await act(() => hook.now.key.authorize())).toBe(true)
    await eventually(() =>
      expect([hook.now.mine.data, hook.now.names?.[0]]).toEqual([aliceSecret, 'Written']),
    )
    await act(async () => void (await revoke()))
    await write(1, bobSecret)
    await afterNextBlock(chain, hook)
    expect(hook.now).toMatchObject({
      key: { status: 'revoked' },
      mine: { data: undefined, needsSignature: true, error: null },
      events: { data: undefined, needsSignature: true, error: null },
    })
    expect(listCached(chain)).toEqual([])
  }
  expect(chain.promptCount).toBe(prompts ? 2 : 0)
})

test('a refusal is an error, and nothing asks again by itself', async () => {
  const { chain, diary } = await startDiary()
  const hook = await recordReady(chain, () => useDiary(diary))
  chain.rejectNextPrompt()
  expect(await act(() => hook.now.key.authorize())).toBe(false)
  await afterNextBlock(chain, hook)
  expect(hook.now.key).toMatchObject({
    status: 'missing',
    error: { name: 'UserRejectedRequestError' },
  })
  expect(chain.promptCount).toBe(1)
})

test('with storage, a new page reads at once', async () => {
  const stored = { ...tenDevnet, shieldedNetwork: tenNetwork({ storage: localStorage }) }
  const first = await startDiary({ chain: stored })
  const before = await recordReady(first.chain, useViewingKey)
  await act(() => before.now.authorize())

  const { chain, diary } = await startDiary({ chain: stored })
  const hook = await recordReady(chain, () => useDiary(diary))
  await eventually(() => expect(hook.now.mine.data).toBe(0n))
  expect([chain.promptCount, localStorage.length]).toEqual([0, 1])
  await act(() => hook.now.key.revoke())
  expect(localStorage.length).toBe(0)
})

test('a wallet on another chain is given the token that it will sign for', async () => {
  // The transport is set once the node is served, which is before anything renders.
  const providerOptions: ShieldedWalletOptions = {}
  const { chain, diary } = await startDiary({ wallet: 'wrong-chain', providerOptions })
  const server = await serve(chain.node, { port: 0 })
  onTestFinished(server.close)
  providerOptions.publicTransport = tenGateway(server.url)
  const hook = record(chain, () => useDiary(diary))
  await hook.until('wrong-chain')

  const provider = (await chain.config.connectors[0]?.getProvider()) as EIP1193Provider
  const asked = vi.spyOn(provider, 'request').mockResolvedValueOnce(null)
  expect([hook.now.key.status, await act(() => hook.now.key.addToWallet())]).toEqual([
    'no-wallet',
    true,
  ])
  const { method, params }: Record<string, never> = Object(asked.mock.calls[0]?.[0])
  const [{ chainId, rpcUrls }] = Object(params)
  expect([method, chainId]).toEqual(['wallet_addEthereumChain', '0x1543'])

  await chain.connect()
  await hook.until('ready')
  await act(() => hook.now.key.authorize())
  await eventually(() => expect(hook.now.mine.data).toBe(0n))
  const { search } = new URL(rpcUrls[0])
  const ask = async (route: string) =>
    (await fetch(`${server.url}/v1/${route}/${search}&a=${chain.accounts[0]}`)).text()
  expect(await ask('query')).toBe('{"status":true}')

  // As another tab would.
  await ask('revoke')
  await chain.node.request({ method: 'evm_mine' })
  await eventually(() =>
    expect(hook.now).toMatchObject({ key: { status: 'missing' }, mine: { data: undefined } }),
  )
  expect(chain.promptCount).toBe(1)
})

test('on Seismic no key is needed, and events never prompt', async () => {
  const { chain, diary, write } = await startDiary({ chain: devnet })
  await write(1, bobSecret)
  const hook = await recordReady(chain, () => useDiary(diary))
  await eventually(() => expect(hook.now.names).toEqual(['Written', 'Opened']))
  expect(await act(() => hook.now.key.authorize())).toBe(true)
  expect([hook.now.key.status, chain.promptCount]).toEqual(['not-needed', 0])
})

test('events are filtered by name, arguments and block, and typed by the ABI', async () => {
  const { chain, diary, write } = await startDiary({ prompts: false })
  for (const entry of [1n, 2n, 3n]) await write(0, entry)
  const written = { ...diary, eventName: 'Written' } as const
  const hook = await recordReady(chain, () => ({
    byPage: useShieldedEvents({ ...written, args: { page: [1n, 3n] } }).data?.map(
      ({ args }) => args.page,
    ),
    byBlock: useShieldedEvents({
      ...written,
      fromBlock: 3n,
      query: { select: (logs) => logs.length },
    }).data,
    misspelt: useShieldedEvents({ ...diary, eventName: 'Writen' as never }).error?.message,
    idle: useShieldedEvents({ ...diary, address: undefined }).fetchStatus,
  }))
  expectTypeOf(hook.now.byPage).toEqualTypeOf<bigint[] | undefined>()
  await eventually(() =>
    expect(hook.now).toEqual({
      byPage: [1n, 3n],
      byBlock: 2,
      misspelt: expect.stringContaining('no event Writen'),
      idle: 'idle',
    }),
  )
})

test("what the app's own client read with no provider goes with its key", async () => {
  const { chain, diary } = await startDiary()
  const walletClient = await chain.getWalletClient()
  const queryClient = new QueryClient()
  onTestFinished(() => queryClient.clear())
  const call = { ...diary, functionName: 'mine' } as const
  const options = shieldedReadQueryOptions(walletClient, call)
  await queryClient.fetchQuery(options)
  expect(queryClient.getQueryData(options.queryKey)).toBeDefined()
  expect(dehydrate(queryClient).queries).toEqual([])
  await revokeViewingKey(walletClient)
  expect(queryClient.getQueryData(options.queryKey)).toBeUndefined()
})
