'use client'

import type { SessionClient } from '@shieldkit/viem-shielded/internal'
import { useMemo, useSyncExternalStore } from 'react'
import type { CallTarget } from '../playAccount/types.js'
import type { ProviderState } from '../provider/types.js'
import { getSigner } from '../query/walletScope.js'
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

/** The connected account's client, for `getSigner`. With a play account it is there on any chain. */
export function useOwner(): SessionClient | null {
  const { subscribe, getOwner } = useStore()
  return useSyncExternalStore(subscribe, getOwner, getNull)
}

/** The client that makes each of these calls. */
export function useSigners(targets: readonly CallTarget[]): (SessionClient | null)[] {
  const owner = useOwner()
  const list = () => targets.map((target) => getSigner(owner, target))
  // As text, the list is the same value for as long as nothing changes.
  const describe = () => String(list().map((client) => client?.uid))
  useSyncExternalStore(useStore().subscribe, describe, describe)
  return list()
}
