'use client'

import { useContext, useSyncExternalStore } from 'react'
import { ProviderSetupError } from '../errors.js'
import { StoreContext } from '../provider/ShieldedWalletProvider.js'
import type { ShieldedWalletState } from '../provider/types.js'

export type UseShieldedWalletReturnType = ShieldedWalletState

/**
 * The provider's clients, the connected address and a `status`.
 *
 * @example
 * const { status, walletClient } = useShieldedWallet()
 * if (status === 'ready') console.log(walletClient.account.address)
 */
export function useShieldedWallet(): UseShieldedWalletReturnType {
  const store = useContext(StoreContext)
  if (!store)
    throw new ProviderSetupError('Shieldkit hooks must be used inside ShieldedWalletProvider.')
  return useSyncExternalStore(store.subscribe, store.getSnapshot, store.getServerSnapshot)
}
