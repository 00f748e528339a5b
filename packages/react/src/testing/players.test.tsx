import { act } from '@testing-library/react'
import { expect, test } from 'vitest'
import { aliceSecret, bobSecret, recordReady, startChain, startVault } from '../../test/vault.js'
import { useShieldedRead } from '../index.js'

test('two players are mounted at once, each with their own secret and cache', async () => {
  const { chain, put, mine } = await startVault()
  await Promise.all([put(0, aliceSecret), put(1, bobSecret)])
  const mount = (index: number) =>
    recordReady({ wrapper: chain.wrapperFor(index) }, () => useShieldedRead(mine))
  const [alice, bob] = [await mount(0), await mount(1)]
  const results = await act(() => Promise.all([alice.now.refetch(), bob.now.refetch()]))
  expect(results.map(({ data }) => data)).toEqual([aliceSecret, bobSecret])
  expect([alice.wallet.address, bob.wallet.address]).toEqual(chain.accounts.slice(0, 2))
  expect([chain.promptCount, chain.queryClient.getQueryCache().getAll()]).toEqual([2, []])
  expect(chain.wrapperFor(1)).toBe(chain.wrapperFor(1))
  expect(() => chain.wrapperFor(10)).toThrow('has no account 10')
})

test("increaseTime moves the latest block's time, and setup hands over a value", async () => {
  const chain = await startChain({ setup: ({ publicClient }) => publicClient.getBlock() })
  await chain.increaseTime(3600)
  const { timestamp } = await chain.publicClient.getBlock()
  expect(timestamp - (chain.setupResult as { timestamp: bigint }).timestamp).toBeGreaterThanOrEqual(
    3600n,
  )
  await expect(chain.increaseTime(-1)).rejects.toThrow('whole number of seconds')
})
