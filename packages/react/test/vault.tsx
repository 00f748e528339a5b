import { notifyManager } from '@tanstack/react-query'
import { act, renderHook, waitFor } from '@testing-library/react'
import { type ReactNode, StrictMode } from 'react'
import { HttpRequestError } from 'viem'
import { expect, inject, onTestFinished, vi } from 'vitest'
import { useStore } from '../src/hookHelpers/useStore.js'
import { useShieldedWallet } from '../src/index.js'
import type { BlockWatcher } from '../src/query/createBlockWatcher.js'
import { createTestChain, type TestChain, type TestChainOptions } from '../src/testing/index.js'
import { vaultAbi } from './vaultAbi.js'

export const aliceSecret = 1111222233334444n
export const bobSecret = 5555666677778888n

export const secretUrl = 'http://127.0.0.1/API_KEY'

export const vaultDeployment = {
  abi: vaultAbi,
  bytecode: inject('vaultBytecode'),
  args: [0n],
} as const

type WatchBlocks = (onChange: () => void) => () => void

type Options = Omit<TestChainOptions, 'contracts'>

/** Calls `onChange` at the first poll, and then whenever the head changes or the node fails. */
export function watchBlocks(blocks: BlockWatcher, onChange: () => void) {
  let last: string | undefined
  return blocks.subscribe((head) => {
    const now = `${head?.number} ${head?.checked.hash}`
    if (now !== last) onChange()
    last = now
  })
}

/** A chain that closes with the test. */
export async function startChain(options: Options = {}) {
  const chain = await createTestChain(options)
  onTestFinished(chain.close)
  return chain
}

/** A chain with an empty vault. `put` writes to it from outside the app. */
export async function startVault(options: Options = {}) {
  const chain = await startChain(options)
  const vault = await chain.deploy(vaultDeployment)
  async function put(account: number, secret: bigint) {
    const client = await chain.getWalletClient(account)
    await client.writeContract({ ...vault, functionName: 'put', args: [secret], gas: 200_000n })
  }
  return { chain, vault, put, mine: { ...vault, functionName: 'mine' } as const }
}

/** Renders a hook in StrictMode, and keeps every render's value with the wallet's state in it. */
export function record<value>(chain: Pick<TestChain, 'wrapper'>, useValue: () => value) {
  const renders: { value: value; wallet: ReturnType<typeof useShieldedWallet> }[] = []
  const wrapper = ({ children }: { children: ReactNode }) => (
    <StrictMode>
      <chain.wrapper>{children}</chain.wrapper>
    </StrictMode>
  )
  const { result, rerender, unmount } = renderHook(
    () => {
      const render = { value: useValue(), wallet: useShieldedWallet() }
      renders.push(render)
      return { ...render, store: useStore() }
    },
    { wrapper },
  )
  return {
    renders,
    rerender,
    unmount,
    get now() {
      return result.current.value
    },
    get wallet() {
      return result.current.wallet
    },
    /** Joins the poll that the hooks use. */
    watchBlocks(onChange: () => void) {
      const { store } = result.current
      const { publicClient } = store.getSnapshot()
      if (!publicClient) throw new Error('The provider has no public client.')
      return watchBlocks(store.getWatchers(publicClient).blocks, onChange)
    },
    until: (status: string) => eventually(() => expect(result.current.wallet.status).toBe(status)),
  }
}

/** As `record`, once the wallet is ready. */
export async function recordReady<value>(chain: Pick<TestChain, 'wrapper'>, useValue: () => value) {
  const hook = record(chain, useValue)
  await hook.until('ready')
  return hook
}

export const eventually = (check: () => unknown) => waitFor(check, { interval: 5 })

/**
 * Waits until every fetch that has been triggered has ended and rendered. A fetch that should not
 * have started has by then opened its prompt, or left its data or error.
 */
export async function untilIdle({ node, queryClient }: Pick<TestChain, 'node' | 'queryClient'>) {
  const flushNotifications = () =>
    act(() => new Promise<void>((done) => notifyManager.schedule(done)))
  await act(() => node.request({ method: 'eth_chainId' }))
  await flushNotifications()
  await eventually(() => expect(queryClient.isFetching()).toBe(0))
  await flushNotifications()
}

/** Mines a block, and waits until a block watcher has reported it. */
export async function mineUntilSeen({ node }: Pick<TestChain, 'node'>, watch: WatchBlocks) {
  const onChange = vi.fn()
  const unwatch = watch(onChange)
  try {
    await eventually(() => expect(onChange).toHaveBeenCalled())
    onChange.mockClear()
    await node.request({ method: 'evm_mine' })
    await eventually(() => expect(onChange).toHaveBeenCalled())
  } finally {
    unwatch()
  }
}

/** Mines a block, and waits until the hooks have heard of it and done all that it triggers. */
export async function afterNextBlock(chain: TestChain, hook: { watchBlocks: WatchBlocks }) {
  await mineUntilSeen(chain, hook.watchBlocks)
  await untilIdle(chain)
}

/** Starts counting the node's answers to `method`, and returns the way to wait for that many. */
export function countAnswers(chain: TestChain, method: string) {
  const { mock } = vi.spyOn(chain.node, 'request')
  const count = () =>
    mock.calls.filter(
      ([args], i) => args.method === method && mock.settledResults[i]?.type === 'fulfilled',
    ).length
  return { until: (min: number) => eventually(() => expect(count()).toBeGreaterThanOrEqual(min)) }
}

/** Runs an action inside `act`, and returns its result or its error. */
export const outcomeOf = (action: () => Promise<unknown>) =>
  act(() => action().catch((error: unknown) => error))

/** Holds back the node's next answer to `method`, as a slow network would. */
export function holdAnswer(chain: TestChain, method: string) {
  const request = chain.node.request
  let release = () => {}
  const answered = new Promise<void>((onAnswer) => {
    const spy = vi.spyOn(chain.node, 'request').mockImplementation((async (args: {
      method: string
    }) => {
      if (args.method !== method) return request(args)
      spy.mockRestore()
      return request(args).finally(() => {
        onAnswer()
        return new Promise<void>((resolve) => {
          release = resolve
        })
      })
    }) as never)
  })
  return { answered, release: () => release() }
}

/** Fails the node's every answer to `method`, by default as a dead connection would. */
export function failRequests(
  chain: TestChain,
  method: string | RegExp,
  error: Error = new HttpRequestError({ url: secretUrl }),
) {
  const request = chain.node.request
  const spy = vi.spyOn(chain.node, 'request').mockImplementation((async (args: {
    method: string
  }) => {
    const fails = typeof method === 'string' ? args.method === method : method.test(args.method)
    if (!fails) return request(args)
    outage.count += 1
    throw error
  }) as never)
  const outage = { count: 0, end: () => spy.mockRestore() }
  return outage
}

/** The values without immediate repeats. */
export const changes = <value,>(values: value[]) =>
  values.filter((value, index) => index === 0 || value !== values[index - 1])
