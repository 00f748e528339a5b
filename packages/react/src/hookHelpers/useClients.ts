'use client'

import type { ShieldedClient } from '@shieldkit/viem-shielded'
import { useMemo, useSyncExternalStore } from 'react'
import type { CallTarget, Owner } from '../provider/owner.js'
import { getSigner } from '../provider/owner.js'
import type { ProviderState } from '../provider/types.js'
import { useStore } from './useStore.js'

const getNull = () => null

/**
 * The provider's state, with its lean clients. Every hook gets its clients here. If the play account
 * signs for `target`, the wallet client and the address are the play account's.
 */
export function useClients(target: CallTarget = {}): ProviderState & { isPlaying?: true } {
  const { subscribe, getSnapshot, getServerSnapshot, getOwner } = useStore()
  const state = useSyncExternalStore(subscribe, getSnapshot, getServerSnapshot)
  const signer = useSyncExternalStore(subscribe, () => getSigner(getOwner(), target), getNull)
  return useMemo(() => {
    if (!signer || signer === state.walletClient) return state
    const { publicClient, account } = signer
    const clients = { publicClient, walletClient: signer, address: account.address }
    return { ...state, ...clients, status: 'ready', isPlaying: true }
  }, [state, signer])
}

/** The connected account, for `getSigner`. With a play account it is there on any chain. */
export function useOwner(): Owner | null {
  const { subscribe, getOwner } = useStore()
  return useSyncExternalStore(subscribe, getOwner, getNull)
}

/** The client that makes each of these calls. */
export function useSigners(targets: readonly CallTarget[]): (ShieldedClient | null)[] {
  const owner = useOwner()
  const list = () => targets.map((target) => getSigner(owner, target))
  // As text, the list is the same value for as long as nothing changes.
  const describe = () => String(list().map((client) => client?.uid))
  useSyncExternalStore(useStore().subscribe, describe, describe)
  return list()
}
