import { dehydrate } from '@tanstack/react-query'
import { act } from '@testing-library/react'
import { stringify, UserRejectedRequestError } from 'viem'
import { expect, test, vi } from 'vitest'
import { startCoin } from '../../../test/coin.js'
import { afterNextBlock, aliceSecret, eventually, recordReady } from '../../../test/vault.js'
import {
  useSRC20Allowance,
  useSRC20Approve,
  useSRC20Balance,
  useSRC20Transfer,
} from '../../index.js'
import { getBalanceReadStore } from '../balanceReadStore.js'

test('with a silent signer a balance loads and stays live by itself', async () => {
  const { chain, address, bob, pay } = await startCoin({ prompts: false })
  const hook = await recordReady(chain, () => useSRC20Balance({ address }))
  await eventually(() => expect(hook.now.data).toBe(aliceSecret))
  await pay(0, bob, 1n)
  await eventually(() => expect(hook.now.data).toBe(aliceSecret - 1n))
  expect(hook.renders.some(({ value }) => value.needsSignature)).toBe(false)
})

test('one prompt keeps every token live, and its signature is in no request, cache or storage', async () => {
  const { chain, address, bob, pay, deployCoin } = await startCoin()
  const other = await deployCoin(7n)
  const requests = vi.spyOn(chain.node, 'request')
  const hook = await recordReady(
    chain,
    () => [useSRC20Balance({ address }), useSRC20Balance({ address: other })] as const,
  )
  await afterNextBlock(chain, hook)
  expect([hook.now.map((each) => each.needsSignature), chain.promptCount]).toEqual([
    [true, true],
    0,
  ])

  await act(() => hook.now[0].refetch())
  await eventually(() => expect(hook.now.map(({ data }) => data)).toEqual([aliceSecret, 7n]))
  await pay(0, bob, 1n)
  await eventually(() => expect(hook.now[0].data).toBe(aliceSecret - 1n))
  expect([hook.now.map((each) => each.needsSignature), chain.promptCount]).toEqual([
    [false, false],
    1,
  ])

  const { walletClient } = hook.wallet
  const balanceRead = walletClient && (await getBalanceReadStore(walletClient).getOrSign(1))
  const signature = `${balanceRead?.signature.slice(2, 66)}`
  const answers = await Promise.allSettled(requests.mock.results.map(({ value }) => value))
  const exposed = stringify([
    requests.mock.calls,
    answers,
    dehydrate(chain.queryClient),
    { ...localStorage },
    { ...sessionStorage },
  ])
  expect(exposed).toContain('eth_call')
  for (const secret of [signature, `${aliceSecret}`, aliceSecret.toString(16)])
    expect(exposed).not.toContain(secret)
  const cached = chain.queryClient.getQueryCache().getAll()
  expect(stringify(cached.map(({ queryKey, state }) => [queryKey, state]))).not.toContain(signature)
})

test('two tokens that ask together share a prompt, and a rejection is not asked again', async () => {
  const { chain, address, deployCoin } = await startCoin()
  const other = await deployCoin(7n)
  const hook = await recordReady(chain, () => [
    useSRC20Balance({ address }),
    useSRC20Balance({ address: other }),
  ])
  const askBoth = () => act(() => Promise.all(hook.now.map(({ refetch }) => refetch())))
  chain.rejectNextPrompt()
  await askBoth()
  await afterNextBlock(chain, hook)
  expect(hook.now[1]?.error).toBeInstanceOf(UserRejectedRequestError)
  expect(chain.promptCount).toBe(1)
  await askBoth()
  await eventually(() => expect(hook.now.map(({ data }) => data)).toEqual([aliceSecret, 7n]))
  expect(chain.promptCount).toBe(2)
})

test.each(['our clock', "the chain's clock"])(
  'a signature that expires by %s is not renewed unasked',
  async (clock) => {
    const { chain, address, bob, pay } = await startCoin()
    const timers = vi.spyOn(globalThis, 'setTimeout')
    const hook = await recordReady(chain, () => useSRC20Balance({ address, expiresIn: 9000 }))
    await act(() => hook.now.refetch())
    await eventually(() =>
      expect(hook.now).toMatchObject({ data: aliceSecret, needsSignature: false }),
    )
    if (clock === 'our clock') {
      const [end, , ...args] = timers.mock.calls.find(([, ms = 0]) => ms > 8e6 && ms <= 9e6) ?? []
      act(() => end?.(...args))
    } else await chain.node.request({ method: 'evm_increaseTime', params: [10_000] })
    await pay(0, bob, 1n)
    await eventually(() => expect(hook.now).toMatchObject({ needsSignature: true, isStale: true }))
    await afterNextBlock(chain, hook)
    expect(chain.promptCount).toBe(1)
    await act(() => hook.now.refetch())
    await eventually(() =>
      expect(hook.now).toMatchObject({ data: aliceSecret - 1n, needsSignature: false }),
    )
    expect(chain.promptCount).toBe(2)
  },
)

test('neither the signature nor the balance outlasts its account', async () => {
  const { chain, address, bob } = await startCoin()
  const hook = await recordReady(chain, () => useSRC20Balance({ address }))
  await act(() => hook.now.refetch())
  await eventually(() => expect(hook.now.data).toBe(aliceSecret))
  for (const account of [1, 0]) {
    await chain.switchAccount(account)
    await eventually(() =>
      expect(hook.wallet.walletClient?.account.address).toBe(chain.accounts[account]),
    )
    await afterNextBlock(chain, hook)
    expect(hook.now).toMatchObject({ data: undefined, needsSignature: true })
  }
  expect(hook.renders.filter(({ wallet, value }) => wallet.address === bob && value.data)).toEqual(
    [],
  )
  expect(chain.promptCount).toBe(1)
})

test('a transfer costs one prompt, and is confirmed once the balance shows it', async () => {
  const { chain, address, bob } = await startCoin()
  const hook = await recordReady(chain, () => ({
    balance: useSRC20Balance({ address, watch: false }),
    ...useSRC20Transfer({ address }),
  }))
  await act(() => hook.now.balance.refetch())
  const receipt = await act(() => hook.now.transferAsync({ to: bob, amount: 4n }))
  expect(receipt.type).toBe('seismic')
  expect(hook.now).toMatchObject({ phase: 'confirmed', balance: { data: aliceSecret - 4n } })
  expect(chain.promptCount).toBe(2)
  act(() => hook.now.transfer({ to: bob, amount: aliceSecret }))
  await eventually(() => expect(hook.now.phase).toBe('reverted'))
  expect((await act(() => hook.now.fetchRevertReason()))?.message).toContain('INSUFFICIENT_BALANCE')
})

test('an approval shows in the allowance, which waits for its spender', async () => {
  const { chain, address, bob } = await startCoin({ prompts: false })
  const hook = await recordReady(chain, () => ({
    waiting: useSRC20Allowance({ address, spender: undefined }),
    allowance: useSRC20Allowance({ address, spender: bob }),
    ...useSRC20Approve({ address }),
  }))
  await eventually(() => expect(hook.now.allowance.data).toBe(0n))
  act(() => hook.now.approve({ spender: bob, amount: 9n }))
  await eventually(() =>
    expect(hook.now).toMatchObject({ phase: 'confirmed', allowance: { data: 9n } }),
  )
  expect(hook.now.waiting).toMatchObject({ data: undefined, error: null })
})
