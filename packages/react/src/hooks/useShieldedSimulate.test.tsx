import { act } from '@testing-library/react'
import { stringify } from 'viem'
import { expect, test } from 'vitest'
import { aliceSecret, eventually, recordReady, startVault, untilIdle } from '../../test/vault.js'
import { useShieldedSimulate, useShieldedWrite } from '../index.js'

test('it runs as the account, changes nothing, and its request goes into write', async () => {
  const { chain, vault, put, mine } = await startVault()
  await put(0, 5n)
  const hook = await recordReady(chain, () => ({
    swap: useShieldedSimulate({ ...vault, functionName: 'swap', args: [aliceSecret], value: 3n }),
    writer: useShieldedWrite(),
  }))
  await untilIdle(chain)
  expect([hook.now.swap.needsSignature, chain.promptCount]).toEqual([true, 0])
  const { data } = await act(() => hook.now.swap.refetch())
  if (!data) throw hook.now.swap.error
  const client = await chain.getWalletClient(0)
  expect([data.result, await client.readContract(mine)]).toEqual([5n, 5n])
  expect(stringify(hook.now.swap.queryKey)).not.toContain(aliceSecret)

  await act(() => hook.now.writer.writeAsync(data.request))
  expect(await client.readContract(mine)).toBe(aliceSecret)
  expect(await client.getBalance(vault)).toBe(3n)
  await eventually(() =>
    expect(hook.now.swap).toMatchObject({ isStale: true, needsSignature: true }),
  )
})

test('a silent signer learns of a revert at once, and it waits for its arguments', async () => {
  const { chain, vault } = await startVault({ prompts: false })
  const hook = await recordReady(chain, () => ({
    refuse: useShieldedSimulate({ ...vault, functionName: 'refuse' }),
    waiting: useShieldedSimulate({ ...vault, functionName: 'put', args: undefined }),
  }))
  await eventually(() => expect(hook.now.refuse.error?.message).toContain('REFUSED'))
  expect(hook.now.waiting).toMatchObject({ status: 'pending', fetchStatus: 'idle' })
})
