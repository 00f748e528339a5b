'use client'

import type { ShieldedPublicClient, ShieldedWalletClient } from '@shieldkit/viem-shielded'
import { useMemo } from 'react'
import { useClients } from '../hookHelpers/useClients.js'
import { useStore } from '../hookHelpers/useStore.js'
import { getFullPublicClient, getFullWalletClient } from '../provider/fullClients.js'
import type { ProviderState } from '../provider/types.js'
import type { UseShieldedStatusParameters } from './useShieldedStatus.js'

export type UseShieldedWalletReturnType = ProviderState<ShieldedPublicClient, ShieldedWalletClient>

/**
 * The provider's clients, the connected address and a `status`. The clients have every action of
 * viem, which adds to the bundle: for the status and address alone, use `useShieldedStatus`.
 *
 * @example
 * const { status, walletClient } = useShieldedWallet()
 * if (status === 'ready') console.log(walletClient.account.address)
 */
export function useShieldedWallet({
  contract,
}: UseShieldedStatusParameters = {}): UseShieldedWalletReturnType {
  const clients = useClients({ address: contract }, 'view')
  const { fullClients } = useStore()
  return useMemo(() => {
    const { isPlaying: _, ...state } = clients
    if (state.status !== 'ready')
      return {
        ...state,
        publicClient: state.publicClient && getFullPublicClient(fullClients, state.publicClient),
      }
    const walletClient = getFullWalletClient(fullClients, state.walletClient)
    return { ...state, walletClient, publicClient: walletClient.publicClient }
  }, [clients, fullClients])
}
