'use client'

import { useSyncExternalStore } from 'react'
import type { ShieldedWalletState } from '../provider/types.js'
import { useStore } from './useStore.js'

export type UseShieldedWalletReturnType = ShieldedWalletState

/**
 * The provider's clients, the connected address and a `status`.
 *
 * @example
 * const { status, walletClient } = useShieldedWallet()
 * if (status === 'ready') console.log(walletClient.account.address)
 */
export function useShieldedWallet(): UseShieldedWalletReturnType {
  const store = useStore()
  return useSyncExternalStore(store.subscribe, store.getSnapshot, store.getServerSnapshot)
}
