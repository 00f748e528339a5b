'use client'

import type { ShieldedClient } from '@shieldkit/viem-shielded'
import { useMemo, useSyncExternalStore } from 'react'
import type { Client } from 'viem'
import type { CallTarget, Owner, Purpose } from '../provider/owner.js'
import { getSigner } from '../provider/owner.js'
import type { ProviderState } from '../provider/types.js'
import { privateScopeKey } from '../query/keys.js'
import { useStore } from './useStore.js'

const getNull = () => null

/**
 * The provider's state, with its lean clients. Every hook gets its clients here. If a key in the
 * page signs for `target`, the wallet client is that key's, and the address is what the contract sees.
 */
export function useClients(
  target: CallTarget = {},
  purpose?: Purpose | undefined,
): ProviderState & { isPlaying?: true } {
  const { subscribe, getSnapshot, getServerSnapshot, getOwner } = useStore()
  const state = useSyncExternalStore(subscribe, getSnapshot, getServerSnapshot)
  const signer = useSyncExternalStore(
    subscribe,
    () => getSigner(getOwner(), target, purpose),
    getNull,
  )
  return useMemo(() => {
    // It is not yet known who signs for the target, and a guess could show the wrong player's data.
    if (!signer && state.status === 'ready')
      return { ...state, walletClient: null, status: 'connecting' }
    if (!signer || signer === state.walletClient) return state
    const { publicClient, account, actsFor } = signer
    const clients = { publicClient, walletClient: signer, address: actsFor ?? account.address }
    return { ...state, ...clients, status: 'ready', isPlaying: true }
  }, [state, signer])
}

/** The public client of a chain in the wagmi config. Otherwise it is that of the app's chain. */
export function usePublicClient(chainId: number | null | undefined): Client | null {
  const { publicClient } = useClients()
  const { getOtherClient } = useStore()
  if (chainId == null || chainId === publicClient?.chain?.id) return publicClient
  return getOtherClient(chainId) ?? publicClient
}

/** The connected account, for `getSigner`. With a play account it is there on any chain. */
export function useOwner(): Owner | null {
  const { subscribe, getOwner } = useStore()
  return useSyncExternalStore(subscribe, getOwner, getNull)
}

/** The client that makes each of these reads. */
export function useSigners(targets: readonly CallTarget[]): (ShieldedClient | null)[] {
  const owner = useOwner()
  const list = () => targets.map((target) => getSigner(owner, target, 'view'))
  // As text, the list is the same value for as long as nothing changes.
  const describe = () => JSON.stringify(list().map(privateScopeKey))
  useSyncExternalStore(useStore().subscribe, describe, describe)
  return list()
}
