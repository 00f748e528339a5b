import { act, renderHook, waitFor } from '@testing-library/react'
import { type ReactNode, StrictMode } from 'react'
import { HttpRequestError } from 'viem'
import { expect, inject, onTestFinished, vi } from 'vitest'
import { useShieldedWallet } from '../src/index.js'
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

type Options = Omit<TestChainOptions, 'contracts' | 'setup'>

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
      return render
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

/** Gives anything that should not happen the time to happen: several polls of the chain. */
export const settle = () => act(() => new Promise((resolve) => setTimeout(resolve, 160)))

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
  method: string,
  error: Error = new HttpRequestError({ url: secretUrl }),
) {
  const request = chain.node.request
  const spy = vi.spyOn(chain.node, 'request').mockImplementation((async (args: {
    method: string
  }) => {
    if (args.method !== method) return request(args)
    outage.count += 1
    throw error
  }) as never)
  const outage = { count: 0, end: () => spy.mockRestore() }
  return outage
}

/** The values without immediate repeats. */
export const changes = <value,>(values: value[]) =>
  values.filter((value, index) => index === 0 || value !== values[index - 1])
