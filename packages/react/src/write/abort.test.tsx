import { act } from '@testing-library/react'
import { numberToHex } from 'viem'
import { describe, expect, test } from 'vitest'
import { eventually, recordReady, startVault, untilIdle } from '../../test/vault.js'
import { useShieldedRead, useShieldedWrite } from '../index.js'

describe('a write whose prompt is left open', () => {
  test.each(['reset', 'signal', 'switch'])(
    'is aborted by a %s, frees the queue, and is not sent if approved late',
    async (way) => {
      const { chain, vault, mine } = await startVault()
      const hook = await recordReady(chain, () =>
        useShieldedWrite({ ...vault, functionName: 'put' }),
      )
      const controller = new AbortController()
      const prompt = chain.holdNextPrompt()
      const abandoned = [1n, 2n].map((secret) =>
        hook.now
          .writeAsync({ args: [secret], signal: controller.signal })
          .catch((error) => error.name),
      )
      await act(() => prompt.opened)
      if (way === 'reset') act(() => hook.now.reset())
      if (way === 'signal') controller.abort()
      if (way === 'switch') for (const account of [1, 0]) await chain.switchAccount(account)
      expect(await act(() => Promise.all(abandoned))).toEqual(Array(2).fill('WriteAbortedError'))
      await hook.until('ready')
      expect(hook.now.phase).toBe(way === 'signal' ? 'failed' : 'idle')

      await act(() => hook.now.writeAsync({ args: [3n] }))
      prompt.approve()
      await untilIdle(chain)
      const client = await chain.getWalletClient(0)
      expect(await client.readContract(mine)).toBe(3n)
      expect(await client.treadContract({ ...vault, functionName: 'changes' })).toBe(1n)
      expect(chain.promptCount).toBe(2)
    },
  )
})

test("a switch also aborts a write that was made on the provider's client", async () => {
  const { chain, vault } = await startVault()
  const hook = await recordReady(chain, () => null)
  const prompt = chain.holdNextPrompt()
  const writing = hook.wallet.walletClient?.writeContract({ ...vault, functionName: 'touch' })
  const outcome = writing?.catch((error) => error.name)
  await prompt.opened
  await chain.switchAccount(1)
  expect(await outcome).toBe('WriteAbortedError')
})

test('reset() leaves a write that has been sent to finish for its caller', async () => {
  const { chain, vault } = await startVault({ devnode: { noMining: true } })
  const hook = await recordReady(chain, () => useShieldedWrite({ ...vault, functionName: 'touch' }))
  const receipt = hook.now.writeAsync()
  await eventually(() => expect(hook.now.phase).toBe('confirming'))
  act(() => hook.now.reset())
  await chain.node.request({ method: 'evm_mine' })
  expect(await act(() => receipt)).toMatchObject({ status: 'success' })
  expect(hook.now.phase).toBe('idle')
})

test('an open prompt says when its request expires, by the pace of the blocks', async () => {
  const { chain, vault, mine } = await startVault()
  const hook = await recordReady(chain, () => ({
    read: useShieldedRead(mine),
    writer: useShieldedWrite({ ...vault, functionName: 'touch' }),
  }))
  const getExpiries = () => [hook.now.read.expiresAt, hook.now.writer.expiresAt]
  expect(getExpiries()).toEqual([undefined, undefined])
  const prompts = [chain.holdNextPrompt(), chain.holdNextPrompt()]
  const before = Date.now()
  act(() => {
    void hook.now.read.refetch()
    hook.now.writer.write()
  })
  // About 100 blocks of the definition's 600 ms.
  await eventually(() => {
    for (const time of getExpiries()) expect(time).toBeGreaterThan(before + 55_000)
  })
  for (const time of getExpiries()) expect(time).toBeLessThanOrEqual(Date.now() + 60_000)

  await chain.node.request({ method: 'anvil_mine', params: [numberToHex(101)] })
  await eventually(() => {
    for (const time of getExpiries()) expect(time).toBeLessThan(Date.now())
  })
  for (const prompt of prompts) prompt.approve()
  await eventually(() => expect(hook.now.writer.error?.name).toBe('RequestExpiredError'))
  await eventually(() => expect(getExpiries()).toEqual([undefined, undefined]))
})
