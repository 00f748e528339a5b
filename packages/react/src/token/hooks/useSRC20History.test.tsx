import { getKey, registerKey } from '@shieldkit/viem-shielded'
import { dehydrate } from '@tanstack/react-query'
import { act } from '@testing-library/react'
import { numberToHex, stringify, UserRejectedRequestError } from 'viem'
import { expect, test } from 'vitest'
import { startCoin } from '../../../test/coin.js'
import { afterNextBlock, eventually, outcomeOf, recordReady } from '../../../test/vault.js'
import { useDirectoryKey, useSRC20History } from '../../index.js'

const oldKey = numberToHex(0xc0ffee0ddba11n, { size: 32 })

async function start(options: { prompts?: boolean; registered?: boolean }) {
  const coin = await startCoin({ prompts: options.prompts })
  const { chain, address } = coin
  if (options.registered) await registerKey(await chain.getWalletClient(0), oldKey)
  await coin.pay(0, coin.bob, 1n)
  const hook = await recordReady(chain, () => ({
    directory: useDirectoryKey(),
    history: useSRC20History({ address }),
  }))
  const shows = (amounts: bigint[] | undefined) =>
    eventually(() =>
      expect(hook.now.history.data?.map(({ decryptedAmount }) => decryptedAmount)).toEqual(amounts),
    )
  const reaches = (status: string) =>
    eventually(() => expect(hook.now.directory.status).toBe(status))
  return { ...coin, hook, shows, reaches }
}

test('registering costs one prompt, and the history is live from then on', async () => {
  const { chain, hook, shows, reaches, pay, alice, bob } = await start({})
  await reaches('missing')
  expect(hook.now.history).toMatchObject({ keyStatus: 'missing', needsSignature: false })
  act(() => hook.now.directory.register())
  await reaches('ready')
  await shows([])
  await pay(0, alice, 2n)
  await pay(1, alice, 1n)
  await shows([2n, 1n])
  expect(hook.now.history.data?.[1]).toMatchObject({ from: bob, to: alice })
  expect(chain.promptCount).toBe(1)

  const key = await getKey(await chain.getWalletClient(0))
  expect(hook.now.directory).toMatchObject({ key, phase: 'confirmed' })
  expect(stringify([dehydrate(chain.queryClient), { ...localStorage }])).not.toContain(key.slice(2))
})

test.each(['recover', 'refetch'])(
  'a locked key waits for %s, and costs one prompt',
  async (way) => {
    const { chain, hook, shows, reaches } = await start({ registered: true })
    await reaches('locked')
    await afterNextBlock(chain, hook)
    expect([hook.now.history.needsSignature, chain.promptCount]).toEqual([true, 0])
    const ask = () =>
      outcomeOf(way === 'recover' ? hook.now.directory.recover : hook.now.history.refetch)

    chain.rejectNextPrompt()
    await ask()
    await eventually(() =>
      expect(hook.now.directory.error).toBeInstanceOf(UserRejectedRequestError),
    )
    await afterNextBlock(chain, hook)
    await ask()
    await shows([1n])
    expect([hook.now.directory.key, hook.now.history.needsSignature, chain.promptCount]).toEqual([
      oldKey,
      false,
      2,
    ])
  },
)

test('a key is replaced only on request', async () => {
  const { chain, hook, shows, reaches } = await start({ prompts: false, registered: true })
  await shows([1n])
  act(() => hook.now.directory.register())
  await eventually(() => expect(hook.now.directory.error?.message).toContain('has a key already'))
  expect(await getKey(await chain.getWalletClient(0))).toBe(oldKey)
  await act(() => hook.now.directory.registerAsync({ replace: true }))
  await reaches('ready')
  await shows([])
  expect(hook.now.directory).toMatchObject({
    error: null,
    key: await getKey(await chain.getWalletClient(0)),
  })
})

test('two tabs that register at once store one key, and neither fails', async () => {
  const { chain, hook, shows, reaches, pay, bob } = await start({ prompts: false })
  const other = await recordReady(chain, () => useDirectoryKey())
  await reaches('missing')
  const first = async () => {
    const receipt = await hook.now.directory.registerAsync()
    await pay(0, bob, 2n)
    return receipt
  }
  const receipts = await act(() => Promise.all([first(), other.now.registerAsync()]))
  expect(receipts[1].transactionHash).toBe(receipts[0].transactionHash)
  await shows([2n])
  const key = await getKey(await chain.getWalletClient(0))
  await eventually(() => expect(other.now).toMatchObject({ key, phase: 'confirmed', error: null }))
})

test('the history follows a reverted chain', async () => {
  const { chain, shows, pay, bob } = await start({ prompts: false, registered: true })
  const snapshot = await chain.node.request({ method: 'evm_snapshot' })
  await pay(0, bob, 2n)
  await shows([1n, 2n])
  await chain.node.request({ method: 'evm_revert', params: [snapshot] })
  await shows([1n])
})

test('neither the key nor the history outlasts its account', async () => {
  const { chain, hook, shows, reaches, bob } = await start({ prompts: false, registered: true })
  await shows([1n])
  await chain.switchAccount(1)
  await reaches('missing')
  const asBob = hook.renders.filter(({ wallet }) => wallet.address === bob)
  expect(asBob.filter(({ value }) => value.directory.key ?? value.history.data)).toEqual([])
  const cached = chain.queryClient.getQueryCache().getAll()
  expect(stringify(cached.map(({ state }) => state))).not.toContain(oldKey)
})
