'use client'

import { useMemo } from 'react'
import type { Address, Chain } from 'viem'
import { useClients } from '../hookHelpers/useClients.js'
import type { ShieldedWalletStatus } from '../provider/types.js'

export type UseShieldedStatusParameters = {
  /** Describes the account that this contract sees, which may be the play account. */
  contract?: Address | undefined
}

export type UseShieldedStatusReturnType = {
  /** Why set-up failed, or what `onAddressChange` threw. */
  error: string | null
  /** The chain that the app is on, and that a wallet on another one must switch to. */
  chain: Chain | undefined
} & (
  | { status: 'ready'; address: Address }
  | { status: Exclude<ShieldedWalletStatus, 'ready'>; address: Address | null }
)

/**
 * The wallet's status, address, chain and error, without the weight of `useShieldedWallet`'s clients.
 *
 * @example
 * const { status, address } = useShieldedStatus()
 * return <p>{status === 'ready' ? address : status}</p>
 */
export function useShieldedStatus({
  contract,
}: UseShieldedStatusParameters = {}): UseShieldedStatusReturnType {
  const state = useClients({ address: contract }, 'view')
  return useMemo(() => {
    const { status, address, error } = state
    const rest = { error, chain: state.publicClient?.chain }
    // The two branches look alike, but each keeps `status` and `address` paired in its type.
    return status === 'ready' ? { status, address, ...rest } : { status, address, ...rest }
  }, [state])
}
