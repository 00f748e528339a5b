import { inspect } from 'node:util'
import { dehydrate, keepPreviousData } from '@tanstack/react-query'
import { persistQueryClientSubscribe } from '@tanstack/react-query-persist-client'
import { act } from '@testing-library/react'
import { numberToHex } from 'viem'
import { describe, expect, test, vi } from 'vitest'
import {
  aliceSecret,
  bobSecret,
  eventually,
  holdAnswer,
  outcomeOf,
  record,
  recordReady,
  startVault,
  untilIdle,
} from '../../test/vault.js'
import {
  isPrivateQuery,
  useShieldedContract,
  useShieldedRead,
  useShieldedWrite,
  useSignedReadContract,
  useTransparentRead,
} from '../index.js'
import type { TestChain } from '../testing/index.js'

const dump = (value: unknown) =>
  inspect(value, { depth: 8, maxStringLength: null, showHidden: true })
const holds = (value: unknown, secret: bigint) =>
  new RegExp(`${secret}|${numberToHex(secret).slice(2)}`).test(dump(value))

function cached({ queryClient }: TestChain) {
  const queries = queryClient.getQueryCache().getAll()
  const mutations = queryClient.getMutationCache().getAll()
  return [
    ...queries.map(({ queryKey, state }) => [queryKey, state]),
    ...mutations.map(({ state }) => state),
  ]
}

/** The addresses under which any render held the secret. */
const shownTo = (hook: Pick<ReturnType<typeof record>, 'renders'>, secret: bigint) => [
  ...new Set(
    hook.renders.filter(({ value }) => holds(value, secret)).map(({ wallet }) => wallet.address),
  ),
]

async function start(prompts = false) {
  const started = await startVault({ prompts })
  await started.put(0, aliceSecret)
  await started.put(1, bobSecret)
  return started
}

describe('on a switch or disconnect', () => {
  test('no render and no cache keeps the data or errors of the last account', async () => {
    const { chain, vault, mine } = await start()
    chain.queryClient.setDefaultOptions({ queries: { placeholderData: keepPreviousData } })
    const hook = record(chain, () => [
      useShieldedRead(mine).data,
      useShieldedRead({ ...mine, query: { placeholderData: keepPreviousData } }).data,
      useShieldedRead({ ...mine, query: { select: String } }).data,
      useShieldedRead({ ...vault, functionName: 'blurt' }).error?.cause,
    ])
    const untilAllHold = (secret: bigint) =>
      eventually(() =>
        expect(hook.now.map((value) => holds(value, secret))).toEqual([true, true, true, true]),
      )
    await untilAllHold(aliceSecret)
    expect(holds(cached(chain), aliceSecret)).toBe(true)
    await chain.switchAccount(1)
    expect(holds(cached(chain), aliceSecret)).toBe(false)
    await untilAllHold(bobSecret)
    await chain.disconnect()
    expect(holds(cached(chain), bobSecret)).toBe(false)
    await untilIdle(chain)
    expect(shownTo(hook, aliceSecret)).toEqual([chain.accounts[0]])
    expect(shownTo(hook, bobSecret)).toEqual([chain.accounts[1]])
  })

  test.each([aliceSecret, bobSecret])('nor does a `select` that throws on %s', async (refused) => {
    const { chain, mine } = await start()
    const select = (secret: bigint) => {
      if (secret === refused) throw new Error(`Cannot show ${secret}`)
      return secret
    }
    const hook = record(chain, () => {
      const { data, error } = useShieldedRead({ ...mine, query: { select } })
      return [data, error?.message]
    })
    await eventually(() => expect(holds(hook.now, aliceSecret)).toBe(true))
    await chain.switchAccount(1)
    await eventually(() => expect(holds(hook.now, bobSecret)).toBe(true))
    await chain.disconnect()
    expect(shownTo(hook, aliceSecret)).toEqual([chain.accounts[0]])
    expect(shownTo(hook, bobSecret)).toEqual([chain.accounts[1]])
  })

  test.each(['switch', 'disconnect'])(
    'an answer in flight during a %s lands nowhere',
    async (change) => {
      const { chain, mine } = await start(true)
      const hook = await recordReady(chain, () => useShieldedRead(mine))
      const slow = holdAnswer(chain, 'eth_call')
      const reading = hook.now.refetch()
      await slow.answered
      await (change === 'switch' ? chain.switchAccount(1) : chain.disconnect())
      slow.release()
      expect((await act(() => reading)).data).toBeUndefined()
      // A read that starts later, and takes the same steps, ends after the released one.
      await (await chain.getWalletClient(0)).readContract(mine)
      await untilIdle(chain)
      expect(shownTo(hook, aliceSecret)).toEqual([])
      expect(holds(cached(chain), aliceSecret)).toBe(false)
      expect(hook.now.error).toBeNull()
    },
  )

  test('uncached reads in flight reject, and so do functions kept from before', async () => {
    const { chain, vault, mine } = await start()
    const hook = await recordReady(chain, () => ({
      ...useShieldedContract(vault),
      signed: useSignedReadContract(mine),
      write: useShieldedWrite(vault),
    }))
    const { contract, signed, write } = hook.now
    const slow = holdAnswer(chain, 'eth_call')
    const reading = contract?.read.mine()
    await slow.answered
    await chain.switchAccount(1)
    slow.release()
    const changed = { name: 'WalletChangedError' }
    await expect(reading).rejects.toMatchObject(changed)
    expect(await outcomeOf(signed.read)).toMatchObject(changed)
    expect(await outcomeOf(() => write.writeAsync({ functionName: 'touch' }))).toMatchObject(
      changed,
    )
    expect(await chain.publicClient.treadContract({ ...vault, functionName: 'changes' })).toBe(2n)
  })

  test('a write in flight is finished for its caller, and not shown to the next account', async () => {
    const { chain, vault } = await start()
    const hook = await recordReady(chain, () => useShieldedWrite(vault))
    const slow = holdAnswer(chain, 'eth_sendRawTransaction')
    const writing = hook.now.writeAsync({ functionName: 'put', args: [aliceSecret] })
    await slow.answered
    await eventually(() => expect(hook.now.phase).toBe('sending'))
    await chain.switchAccount(1)
    slow.release()
    expect(await act(() => writing)).toMatchObject({ status: 'success' })
    expect(hook.now).toMatchObject({ phase: 'idle', hash: undefined })
    expect(shownTo(hook, aliceSecret)).toEqual([chain.accounts[0]])
  })

  test('a wallet that leaves the chain takes its data with it', async () => {
    const { chain, mine } = await start()
    const hook = record(chain, () => useShieldedRead(mine).data)
    await eventually(() => expect(hook.now).toBe(aliceSecret))
    act(() => chain.config.connectors[0]?.onChainChanged('0x1'))
    expect([hook.wallet.status, hook.now]).toEqual(['wrong-chain', undefined])
    expect(holds(cached(chain), aliceSecret)).toBe(false)
  })

  test('unmounting the provider empties the cache too', async () => {
    const { chain, mine } = await start()
    const hook = record(chain, () => useShieldedRead(mine).data)
    await eventually(() => expect(hook.now).toBe(aliceSecret))
    hook.unmount()
    expect(holds(cached(chain), aliceSecret)).toBe(false)
  })
})

test('private results and arguments reach no dehydrated state, persister or key', async () => {
  const { chain, vault, mine } = await start()
  const { queryClient } = chain
  const persisted: unknown[] = []
  const persister = {
    persistClient: (client: unknown) => void persisted.push(dump(client)),
    restoreClient: () => undefined,
    removeClient() {},
  }
  const stop = persistQueryClientSubscribe({ queryClient, persister })
  const perQuery = vi.fn((fetch, context) => fetch(context))
  queryClient.setDefaultOptions({ queries: { persister: perQuery } })
  const hook = await recordReady(chain, () => ({
    write: useShieldedWrite(vault),
    values: [
      useShieldedRead(mine).data,
      useShieldedRead({ ...vault, functionName: 'minePlus', args: [bobSecret] }).data,
      useTransparentRead({ ...vault, functionName: 'changesPlus', args: [424240n] }).data,
    ],
  }))
  await eventually(() =>
    expect(hook.now.values).toEqual([aliceSecret, aliceSecret + bobSecret, 424242n]),
  )
  // Next.js apps are told to dehydrate pending queries too, and may set that at any time.
  queryClient.setDefaultOptions({
    dehydrate: { shouldDehydrateQuery: () => true, shouldDehydrateMutation: () => true },
  })
  await act(() => hook.now.write.writeAsync({ functionName: 'put', args: [aliceSecret] }))
  stop()

  const queries = queryClient.getQueryCache().getAll()
  const outside = [dehydrate(queryClient), queries.map(({ queryHash }) => queryHash)]
  for (const secret of [aliceSecret, bobSecret, aliceSecret + bobSecret])
    expect([outside, ...persisted].filter((value) => holds(value, secret))).toEqual([])
  expect(persisted.join()).toContain('424242n')
  expect(persisted.join()).toContain('shieldedWrite')
  expect(perQuery.mock.calls.filter(([, context]) => isPrivateQuery(context))).toEqual([])
})
