import { devnet } from '@shieldkit/viem-shielded'
import { focusManager, onlineManager } from '@tanstack/react-query'
import { act } from '@testing-library/react'
import { type Address, ContractFunctionExecutionError, UserRejectedRequestError } from 'viem'
import { describe, expect, test, vi } from 'vitest'
import {
  afterNextBlock,
  aliceSecret,
  eventually,
  holdAnswer,
  mineUntilSeen,
  record,
  recordReady,
  startVault,
  untilIdle,
  watchBlocks,
} from '../../test/vault.js'
import { useShieldedRead } from '../index.js'
import { createBlockWatcher } from '../query/createBlockWatcher.js'
import type { TestChain } from '../testing/index.js'

async function refocusAndReconnect(chain: TestChain) {
  for (const value of [false, true]) {
    focusManager.setFocused(value)
    onlineManager.setOnline(value)
  }
  await untilIdle(chain)
}

describe('with a silent signer', () => {
  const start = () => startVault({ prompts: false })

  test('loads by itself, with bigint arguments, and shares its cache', async () => {
    const { chain, vault, put } = await start()
    await put(0, aliceSecret)
    const requests = vi.spyOn(chain.node, 'request')
    const usePlus = (extra: bigint) =>
      useShieldedRead({ ...vault, functionName: 'minePlus', args: [extra] })
    const hook = record(chain, () => [usePlus(1n), usePlus(1n), usePlus(2n)])
    await eventually(() =>
      expect(hook.now.map(({ data }) => data)).toEqual([
        aliceSecret + 1n,
        aliceSecret + 1n,
        aliceSecret + 2n,
      ]),
    )
    expect(hook.now[0]).toMatchObject({ isStale: false, needsSignature: false, isSuccess: true })
    expect(hook.renders.some(({ value }) => value[0]?.needsSignature)).toBe(false)
    // One more call finds the node's wire format.
    expect(requests.mock.calls.filter(([{ method }]) => method === 'eth_call')).toHaveLength(3)
  })

  test('`watch` follows blocks, and stops asking once unmounted', async () => {
    const { chain, mine, put } = await start()
    const hook = record(chain, () => useShieldedRead({ ...mine, watch: true }))
    await eventually(() => expect(hook.now.data).toBe(0n))
    await put(0, 5n)
    await eventually(() => expect(hook.now.data).toBe(5n))
    hook.unmount()
    await untilIdle(chain)
    const blocks = createBlockWatcher(chain.publicClient)
    const requests = vi.spyOn(chain.node, 'request')
    // The test's own client polls as often as the app's did, and does not go through the spy.
    await mineUntilSeen(chain, (onChange) => watchBlocks(blocks, onChange))
    expect(requests.mock.calls).toEqual([[{ method: 'evm_mine' }]])
  })

  test('a block that comes during a read is not missed', async () => {
    const { chain, mine, put } = await start()
    const slow = holdAnswer(chain, 'eth_call')
    const hook = record(chain, () => useShieldedRead({ ...mine, watch: true }))
    await slow.answered
    await put(0, 5n)
    await mineUntilSeen(chain, hook.watchBlocks)
    slow.release()
    await eventually(() => expect(hook.now.data).toBe(5n))
  })

  test('waits for its address and arguments, and for `enabled`', async () => {
    const { chain, vault, mine } = await start()
    let address: Address | undefined
    let args: [bigint] | undefined
    const hook = await recordReady(chain, () => [
      useShieldedRead({ ...vault, address, functionName: 'changes' }),
      useShieldedRead({ ...vault, functionName: 'minePlus', args }),
      useShieldedRead({ ...mine, watch: true, query: { enabled: false } }),
    ])
    await afterNextBlock(chain, hook)
    for (const read of hook.now)
      expect(read).toMatchObject({ status: 'pending', isFetching: false })
    address = vault.address
    args = [3n]
    hook.rerender()
    await eventually(() => expect(hook.now.map(({ data }) => data)).toEqual([0n, 3n, undefined]))
    expect((await act(async () => hook.now[2]?.refetch()))?.data).toBe(0n)
  })

  test('selects, reads an old block, and gives null for no result', async () => {
    const { chain, vault, mine, put } = await start()
    await put(0, 5n)
    const hook = record(chain, () => [
      useShieldedRead({ ...mine, query: { select: (value) => `#${value}` } }).data,
      useShieldedRead({ ...mine, blockNumber: 1n }).data,
      useShieldedRead({ ...vault, functionName: 'check' }).data,
    ])
    await eventually(() => expect(hook.now).toEqual(['#5', 0n, null]))
  })

  test('a revert is shown at once, decoded', async () => {
    const { chain, vault } = await start()
    const hook = record(chain, () => useShieldedRead({ ...vault, functionName: 'blurt' }))
    await eventually(() => expect(hook.now.error).toBeInstanceOf(ContractFunctionExecutionError))
    expect(hook.now.error?.cause).toMatchObject({ data: { errorName: 'NotYours', args: [0n] } })
    expect(hook.now.failureCount).toBe(1)
  })

  test('heals when a stopped node comes back', async () => {
    const { chain, mine, put } = await start()
    const hook = record(chain, () => useShieldedRead(mine))
    await eventually(() => expect(hook.now.data).toBe(0n))
    chain.setNodeReachable(false)
    expect((await act(() => hook.now.refetch())).error?.name).toBe('NodeUnreachableError')
    await put(0, 5n)
    chain.setNodeReachable(true)
    await eventually(() => expect(hook.now).toMatchObject({ data: 5n, error: null }))
  })
})

describe('with a wallet that prompts', () => {
  test('is never prompted by mounting, focus, reconnecting, a block or an invalidation', async () => {
    const { chain, mine, put } = await startVault()
    chain.queryClient.setDefaultOptions({
      queries: {
        refetchInterval: 10,
        refetchOnWindowFocus: 'always',
        refetchOnMount: 'always',
        retry: 3,
      },
    })
    const hook = await recordReady(chain, () => useShieldedRead({ ...mine, watch: true }))
    async function provoke() {
      await put(0, aliceSecret)
      await act(() => chain.queryClient.invalidateQueries())
      await act(() => chain.queryClient.refetchQueries())
      await refocusAndReconnect(chain)
    }
    await provoke()
    expect(hook.now).toMatchObject({ data: undefined, needsSignature: true, isLoading: false })
    expect(chain.promptCount).toBe(0)

    await act(() => hook.now.refetch())
    await eventually(() =>
      expect(hook.now).toMatchObject({ data: aliceSecret, needsSignature: false, isStale: false }),
    )
    await provoke()
    expect(hook.now).toMatchObject({ data: aliceSecret, needsSignature: true, isStale: true })
    expect(chain.promptCount).toBe(1)
  })

  test('components that ask at once share one prompt, with or without cached data', async () => {
    const { chain, mine } = await startVault()
    const hook = await recordReady(
      chain,
      () => [useShieldedRead(mine), useShieldedRead(mine)] as const,
    )
    for (const count of [1, 2]) {
      const prompt = chain.holdNextPrompt()
      const first = hook.now[0].refetch()
      await prompt.opened
      const second = hook.now[1].refetch()
      prompt.approve()
      const results = await act(() => Promise.all([first, second]))
      expect(results.map(({ data }) => data)).toEqual([0n, 0n])
      expect(chain.promptCount).toBe(count)
    }
  })

  test('neither a rejection nor a failure is retried', async () => {
    const { chain, mine } = await startVault()
    chain.queryClient.setDefaultOptions({ queries: { retry: 3, retryDelay: 1 } })
    const hook = await recordReady(chain, () => useShieldedRead(mine))
    chain.rejectNextPrompt()
    await act(() => hook.now.refetch())
    await refocusAndReconnect(chain)
    expect(hook.now.error).toBeInstanceOf(UserRejectedRequestError)
    expect(hook.now.needsSignature).toBe(true)

    const prompt = chain.holdNextPrompt()
    const reading = hook.now.refetch()
    await prompt.opened
    chain.setNodeReachable(false)
    prompt.approve()
    expect((await act(() => reading)).error?.name).toBe('NodeUnreachableError')
    chain.setNodeReachable(true)
    await refocusAndReconnect(chain)
    expect(chain.promptCount).toBe(2)
  })
})

test('with no wallet it waits, and `refetch` says what is missing', async () => {
  const { chain, mine } = await startVault({ wallet: 'disconnected' })
  const hook = record(chain, () => useShieldedRead(mine))
  await hook.until('disconnected')
  expect(hook.now).toMatchObject({ data: undefined, error: null, needsSignature: false })
  expect((await act(() => hook.now.refetch())).error?.name).toBe('WalletNotReadyError')
})

test('follows a network whose reads stop and start prompting', async () => {
  const listeners = new Set<() => void>()
  let prompts = true
  const setPrompts = (value: boolean) =>
    act(() => {
      prompts = value
      for (const listener of listeners) listener()
    })
  const shieldedNetwork: typeof devnet.shieldedNetwork = {
    ...devnet.shieldedNetwork,
    connect: async (context) => ({
      ...(await devnet.shieldedNetwork.connect(context)),
      readPrompts: () => prompts,
      subscribe(listener) {
        listeners.add(listener)
        return () => listeners.delete(listener)
      },
    }),
  }
  const custom = { ...devnet, shieldedNetwork }
  const { chain, mine, put } = await startVault({ prompts: false, chain: custom })
  const hook = await recordReady(chain, () => useShieldedRead({ ...mine, watch: true }))
  expect(hook.now.needsSignature).toBe(true)
  setPrompts(false)
  await eventually(() => expect(hook.now).toMatchObject({ data: 0n, needsSignature: false }))
  await afterNextBlock(chain, hook)
  setPrompts(true)
  await put(0, 5n)
  await afterNextBlock(chain, hook)
  expect(hook.now.data).toBe(0n)
  setPrompts(false)
  await eventually(() => expect(hook.now.data).toBe(5n))
})
