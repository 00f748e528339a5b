'use client'

import { QueryClientContext } from '@tanstack/react-query'
import {
  type Context,
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useMemo,
} from 'react'
import { type Config, WagmiContext } from 'wagmi'
import { ProviderSetupError } from '../errors.js'
import { useLatest } from '../utils/useLatest.js'
import { createStore, type Store } from './createStore.js'
import type { ShieldedWalletOptions } from './types.js'

export const StoreContext: Context<Store | null> = /* @__PURE__ */ createContext<Store | null>(null)

export type ShieldedWalletProviderProps = {
  /** The config that `WagmiProvider` has. */
  config: Config
  /** May be written inline. */
  options?: ShieldedWalletOptions | undefined
  children?: ReactNode
}

/**
 * Keeps shielded clients for wagmi's current chain and account, for the hooks below it.
 *
 * @example
 * <WagmiProvider config={config}>
 *   <QueryClientProvider client={queryClient}>
 *     <ShieldedWalletProvider config={config}>{children}</ShieldedWalletProvider>
 *   </QueryClientProvider>
 * </WagmiProvider>
 */
export function ShieldedWalletProvider(props: ShieldedWalletProviderProps): ReactElement {
  const { config, options = {}, children } = props
  const wagmiConfig = useContext(WagmiContext)
  const queryClient = useContext(QueryClientContext)
  if (!wagmiConfig)
    throw new ProviderSetupError('ShieldedWalletProvider must be inside WagmiProvider.')
  if (wagmiConfig !== config)
    throw new ProviderSetupError('ShieldedWalletProvider and WagmiProvider need the same config.')
  if (!queryClient)
    throw new ProviderSetupError('ShieldedWalletProvider must be inside QueryClientProvider.')

  const latest = useLatest(options)
  // biome-ignore lint/correctness/useExhaustiveDependencies: inline options are a new object on each render, so only the chain and transport that they name are compared
  const store = useMemo(
    () => createStore(config, queryClient, options, () => latest.current),
    [config, queryClient, getNodeId(config, options), !options.playAccount],
  )
  useEffect(() => store.start(), [store])
  const contracts = options.playAccount?.contracts
  const contractsId = typeof contracts === 'function' ? contracts : String(contracts)
  // biome-ignore lint/correctness/useExhaustiveDependencies: the contracts decide who signs for a hook
  useEffect(() => store.notify(), [store, contractsId, options.playAccount?.signIn?.address])

  return <StoreContext.Provider value={store}>{children}</StoreContext.Provider>
}

function getNodeId(config: Config, { publicChain, publicTransport }: ShieldedWalletOptions) {
  try {
    const transport = publicTransport?.({ chain: publicChain ?? config.chains[0] })
    return [publicChain?.id, transport?.config.key, transport?.value?.url].join()
  } catch {
    // The store meets the same error, and shows it in `error`.
    return undefined
  }
}
