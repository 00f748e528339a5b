import { devnet } from '@shieldkit/viem-shielded'
import { QueryClientProvider } from '@tanstack/react-query'
import { act, render, renderHook } from '@testing-library/react'
import type { ReactNode } from 'react'
import { custom, http } from 'viem'
import { describe, expect, test, vi } from 'vitest'
import { createConfig, WagmiProvider } from 'wagmi'
import { switchChain } from 'wagmi/actions'
import {
  changes,
  eventually,
  holdAnswer,
  record,
  recordReady,
  startChain,
  startVault,
  untilIdle,
} from '../../test/vault.js'
import {
  type ShieldedWalletOptions,
  ShieldedWalletProvider,
  useShieldedRead,
  useShieldedStatus,
  useShieldedWallet,
} from '../index.js'
import type { TestChain } from '../testing/index.js'

const nothing = () => null

/** The providers, with options that are made anew on every render. */
const withOptions = (
  { config, queryClient }: TestChain,
  getOptions: () => ShieldedWalletOptions,
) => ({
  wrapper: ({ children }: { children?: ReactNode }) => (
    <WagmiProvider config={config} reconnectOnMount={false}>
      <QueryClientProvider client={queryClient}>
        <ShieldedWalletProvider config={config} options={getOptions()}>
          {children}
        </ShieldedWalletProvider>
      </QueryClientProvider>
    </WagmiProvider>
  ),
})

describe('status', () => {
  test('goes from initialising to ready, with no prompt', async () => {
    const chain = await startChain()
    const hook = await recordReady(chain, nothing)
    expect(changes(hook.renders.map(({ wallet }) => wallet.status))).toEqual([
      'initialising',
      'ready',
    ])
    expect(hook.renders[0]?.wallet).toMatchObject({
      loaded: false,
      walletClient: null,
      address: null,
    })
    expect(hook.wallet).toMatchObject({ loaded: true, error: null, address: chain.accounts[0] })
    expect(chain.promptCount).toBe(0)
  })

  test('useShieldedStatus gives the same status, address, chain and error, and nothing else', async () => {
    const chain = await startChain()
    chain.setNodeReachable(false)
    const hook = record(chain, useShieldedStatus)
    await hook.until('error')
    chain.setNodeReachable(true)
    await hook.until('ready')
    await chain.disconnect()
    for (const { value, wallet } of hook.renders)
      expect(value).toEqual({
        status: wallet.status,
        address: wallet.address,
        error: wallet.error,
        chain: wallet.publicClient?.chain,
      })
  })

  test('no wallet is no error, and the public client works', async () => {
    const chain = await startChain({ wallet: 'disconnected' })
    const hook = record(chain, nothing)
    await hook.until('disconnected')
    expect(hook.wallet).toMatchObject({
      loaded: true,
      error: null,
      address: null,
      walletClient: null,
    })
    expect(await hook.wallet.publicClient?.getChainId()).toBe(31337)
    await chain.connect()
    await hook.until('ready')
    await chain.disconnect()
    expect(hook.wallet).toMatchObject({ status: 'disconnected', address: null, walletClient: null })
  })

  test('a wallet on another chain has no client until it switches', async () => {
    const chain = await startChain({ wallet: 'wrong-chain' })
    const hook = record(chain, nothing)
    await hook.until('wrong-chain')
    expect(hook.wallet).toMatchObject({
      address: chain.accounts[0],
      walletClient: null,
      error: null,
    })
    await act(() => switchChain(chain.config, { chainId: devnet.id }))
    await hook.until('ready')
  })

  test('quick switches end on the last account, and never pair it with another client', async () => {
    const chain = await startChain()
    const hook = await recordReady(chain, nothing)
    const slow = holdAnswer(chain, 'seismic_getTeePublicKey')
    await chain.switchAccount(1)
    await slow.answered
    for (const account of [2, 0, 3]) await chain.switchAccount(account)
    await hook.until('ready')
    slow.release()
    // A client that starts later, and takes the same steps, is ready after the slow one.
    await act(() => chain.getWalletClient(4))
    expect(hook.wallet.address).toBe(chain.accounts[3])
    for (const { wallet } of hook.renders)
      expect(wallet.walletClient?.account.address).toBe(
        wallet.status === 'ready' ? wallet.address : undefined,
      )
  })

  test('a stopped node is an error that clears when it comes back', async () => {
    const chain = await startChain()
    chain.setNodeReachable(false)
    const hook = record(chain, nothing)
    await hook.until('error')
    expect(hook.wallet).toMatchObject({ loaded: true, walletClient: null })
    expect(hook.wallet.error).toMatch(/node did not answer/)
    chain.setNodeReachable(true)
    await hook.until('ready')
    expect(hook.wallet.error).toBeNull()
  })
})

describe('options', () => {
  test('inline options keep the clients, and the transport given is the one used', async () => {
    const chain = await startChain()
    chain.setNodeReachable(false)
    const onAddressChange = vi.fn()
    const app = withOptions(chain, () => ({
      publicChain: { ...devnet },
      publicTransport: custom(chain.node),
      onAddressChange: (params) => onAddressChange(params),
    }))
    const hook = await recordReady(app, nothing)
    const { walletClient, publicClient } = hook.wallet
    hook.rerender()
    await hook.until('ready')
    await untilIdle(chain)
    expect(hook.wallet.walletClient).toBe(walletClient)
    expect(hook.wallet.publicClient).toBe(publicClient)
    await eventually(() => expect(onAddressChange).toHaveBeenCalledOnce())
    const [given] = onAddressChange.mock.lastCall ?? []
    expect(given.address).toBe(chain.accounts[0])
    expect(given.walletClient).toBe(walletClient)
    expect(given.publicClient).toBe(publicClient)
    expect(walletClient?.publicClient).toBe(publicClient)
  })

  test('onAddressChange fires once for each switch and each new connection', async () => {
    const seen: string[] = []
    const chain = await startChain({
      providerOptions: { onAddressChange: ({ address }) => seen.push(address) },
    })
    const hook = await recordReady(chain, nothing)
    await chain.switchAccount(1)
    await hook.until('ready')
    await chain.disconnect()
    await chain.connect()
    await hook.until('ready')
    await untilIdle(chain)
    expect(seen).toEqual([chain.accounts[0], chain.accounts[1], chain.accounts[1]])
  })

  test("onAddressChange's error reaches `error`, for that account only", async () => {
    const onAddressChange = vi.fn().mockRejectedValueOnce(new Error('No profile'))
    const chain = await startChain({ providerOptions: { onAddressChange } })
    const hook = record(chain, nothing)
    await eventually(() =>
      expect(hook.wallet).toMatchObject({ status: 'ready', error: 'No profile' }),
    )
    await chain.switchAccount(1)
    await hook.until('ready')
    expect(hook.wallet.error).toBeNull()
  })

  test('a connector that signs silently reads and watches with no `needsSignature`', async () => {
    const providerOptions = { signsSilently: ({ id }: { id: string }) => id === 'test' }
    const { chain, put, mine } = await startVault({ providerOptions })
    const hook = record(chain, () => useShieldedRead({ ...mine, watch: true }))
    await eventually(() => expect(hook.now.data).toBe(0n))
    await put(0, 7n)
    await eventually(() => expect(hook.now.data).toBe(7n))
    expect(hook.renders.filter(({ value }) => value.needsSignature)).toEqual([])
  })

  test('a transport that cannot be made is an error, and not a crash', async () => {
    const chain = await startChain()
    const publicChain = { ...devnet, rpcUrls: { default: { http: [] } } }
    const hook = record(
      withOptions(chain, () => ({ publicChain, publicTransport: http() })),
      nothing,
    )
    await hook.until('error')
    expect(hook.wallet).toMatchObject({ publicClient: null, loaded: true })
    expect(hook.wallet.error).toMatch(/URL/)
  })
})

test('a missing or misplaced provider says how to nest them', async () => {
  const { config, queryClient } = await startChain()
  const other = createConfig({
    chains: [devnet],
    transports: { [devnet.id]: http() },
    storage: null,
  })
  const inWagmi = (children: ReactNode) => () =>
    render(
      <WagmiProvider config={config} reconnectOnMount={false}>
        {children}
      </WagmiProvider>,
    )
  const provider = <ShieldedWalletProvider config={config} />
  expect(() => renderHook(useShieldedWallet)).toThrow(
    /inside ShieldedWalletProvider\. Nest them as <WagmiProvider/,
  )
  expect(() => render(provider)).toThrow(/must be inside WagmiProvider/)
  expect(inWagmi(provider)).toThrow(/must be inside QueryClientProvider/)
  expect(
    inWagmi(
      <QueryClientProvider client={queryClient}>
        <ShieldedWalletProvider config={other} />
      </QueryClientProvider>,
    ),
  ).toThrow(/need the same config/)
  // React 18 logs each error that it throws.
  vi.mocked(console.error).mockClear()
})
