import { focusManager, QueryClient, useSuspenseQuery } from '@tanstack/react-query'
import { act, render, screen } from '@testing-library/react'
import fc from 'fast-check'
import { Suspense } from 'react'
import { expect, test } from 'vitest'
import {
  aliceSecret,
  bobSecret,
  eventually,
  record,
  startVault,
  untilIdle,
} from '../../test/vault.js'
import {
  shieldedReadQueryKey,
  shieldedReadQueryOptions,
  transparentReadQueryKey,
  transparentReadQueryOptions,
  useShieldedRead,
  useShieldedWallet,
} from '../index.js'

test.each([false, true])('both suspend, with bigint arguments (prompts: %s)', async (prompts) => {
  const { chain, vault, put } = await startVault({ prompts })
  await put(0, aliceSecret)
  await put(1, bobSecret)
  const shown = new Set<string>()
  function Values() {
    const { publicClient, walletClient, address } = useShieldedWallet()
    const secret = useSuspenseQuery(
      shieldedReadQueryOptions(walletClient, { ...vault, functionName: 'minePlus', args: [0n] }),
    )
    const count = useSuspenseQuery(
      transparentReadQueryOptions(publicClient, {
        ...vault,
        functionName: 'changesPlus',
        args: [1n],
      }),
    )
    shown.add(`${address} ${secret.data}`)
    return <p>{`${secret.data} ${count.data}`}</p>
  }
  const Page = () =>
    useShieldedWallet().status === 'ready' ? (
      <Suspense>
        <Values />
      </Suspense>
    ) : null
  render(<Page />, { wrapper: chain.wrapper })
  await screen.findByText(`${aliceSecret} 3`)
  await act(() => chain.queryClient.invalidateQueries({ refetchType: 'none' }))
  for (const isFocused of [false, true]) focusManager.setFocused(isFocused)
  await untilIdle(chain)
  expect(chain.promptCount).toBe(prompts ? 1 : 0)
  await chain.switchAccount(1)
  await screen.findByText(`${bobSecret} 3`)
  expect([...shown]).toEqual([
    `${chain.accounts[0]} ${aliceSecret}`,
    `${chain.accounts[1]} ${bobSecret}`,
  ])
})

test('they work on a default QueryClient with no provider, and partial keys match', async () => {
  const { chain, vault } = await startVault()
  const queryClient = new QueryClient()
  const walletClient = await chain.getWalletClient()
  const call = { ...vault, functionName: 'changesPlus', args: [2n ** 200n] } as const
  expect(await queryClient.fetchQuery(shieldedReadQueryOptions(walletClient, call))).toBe(
    2n ** 200n,
  )
  expect(await queryClient.fetchQuery(transparentReadQueryOptions(chain.publicClient, call))).toBe(
    2n ** 200n,
  )
  const count = (queryKey: readonly unknown[]) => queryClient.getQueriesData({ queryKey }).length
  const { address } = vault
  expect(count(shieldedReadQueryKey(walletClient, { address }))).toBe(1)
  expect(count(shieldedReadQueryKey(await chain.getWalletClient(1), { address }))).toBe(0)
  expect(count(transparentReadQueryKey(chain.publicClient))).toBe(1)
  expect(
    count(transparentReadQueryKey(chain.publicClient, { address, functionName: 'mine' })),
  ).toBe(0)
  queryClient.clear()
})

test('the hook uses the exported key', async () => {
  const { chain, mine } = await startVault({ prompts: false })
  const hook = record(chain, () => useShieldedRead(mine))
  await eventually(() => expect(hook.now.data).toBe(0n))
  expect(chain.queryClient.getQueryData(shieldedReadQueryKey(hook.wallet.walletClient, mine))).toBe(
    0n,
  )
})

test('keys are JSON, and are equal only for equal arguments', () => {
  const leaf = fc.oneof(fc.bigInt({ min: 0n, max: 1n }), fc.constantFrom('0', '1', '1n', 1, true))
  const args = fc.array(fc.oneof(leaf, fc.array(leaf, { maxLength: 1 }), fc.record({ a: leaf })), {
    maxLength: 2,
  })
  const describe = (value: unknown) => fc.stringify(value).replace('__proto__:null,', '')
  for (const toKey of [shieldedReadQueryKey, transparentReadQueryKey])
    fc.assert(
      fc.property(args, args, (a, b) => {
        const [first, second] = [a, b].map((each) => JSON.stringify(toKey(null, { args: each })))
        expect(first === second).toBe(describe(a) === describe(b))
      }),
      { seed: 4, numRuns: 200 },
    )
  expect(shieldedReadQueryKey(null, { args: [{ a: 1n, b: 2n }] })).toEqual(
    shieldedReadQueryKey(null, { args: [{ b: 2n, a: 1n }] }),
  )
})
