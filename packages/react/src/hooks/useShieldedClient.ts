'use client'

import type { ShieldedClient } from '@shieldkit/viem-shielded'
import { useClients } from '../hookHelpers/useClients.js'
import type { UseShieldedStatusParameters } from './useShieldedStatus.js'

/**
 * The connected account's client, or `null` until the status is `'ready'`. Unlike those of
 * `useShieldedWallet` it has no methods, so a page bundles only the actions that it imports.
 *
 * @example
 * const client = useShieldedClient()
 * const send = () => client && sendTransaction(client, { to, value: 1n })
 */
export function useShieldedClient({
  contract,
}: UseShieldedStatusParameters = {}): ShieldedClient | null {
  return useClients({ address: contract }, 'view').walletClient
}
