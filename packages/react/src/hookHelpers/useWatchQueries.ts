'use client'

import { type QueryKey, useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import { getQueryAddress } from '../query/keys.js'
import { getReadState, noteChange } from '../query/readState.js'
import { fieldsOf } from '../utils/fieldsOf.js'
import { useClients, usePublicClient } from './useClients.js'
import { useQueryHashes } from './useQueryCache.js'
import { useStore } from './useStore.js'

export type WatchOption = {
  /**
   * Follows the chain. `'contract'` reads again only after a transaction to the contract or a log
   * of it, which suits a busy chain. A read that would prompt turns stale instead.
   */
  watch?: boolean | 'contract' | undefined
}

/** The keys of one hook are all of one chain. */
function useClientOf([queryKey]: readonly QueryKey[]) {
  return usePublicClient(fieldsOf(queryKey?.[1]).chainId as number | null | undefined)
}

/** Has the chain's `RefreshScheduler` keep these queries, which need no prompt, up to date. */
export function useWatchQueries(keys: readonly QueryKey[], watch: WatchOption['watch']): void {
  const publicClient = useClientOf(keys)
  const queryClient = useQueryClient()
  const store = useStore()
  const hashes = useQueryHashes(keys)
  const isOwnOnly = watch === 'contract'
  useEffect(() => {
    if (hashes.length === 0 || !publicClient) return
    const { schedule } = store.getWatchers(publicClient)
    const stops = hashes.map((hash) => {
      const find = () => queryClient.getQueryCache().get(hash)
      const query = find()
      return schedule({
        getId: find,
        contract: isOwnOnly && query ? getQueryAddress(query) : undefined,
        followsTime: !isOwnOnly,
        async refresh(changedAt) {
          const current = find()
          if (!current) return
          if (changedAt !== undefined) noteChange(current, changedAt)
          await store.refreshQueue.addQuery(current)
        },
        isUnconfirmed() {
          const current = find()
          return current !== undefined && getReadState(current).isUnconfirmed === true
        },
        markStale: () => find()?.invalidate(),
      })
    })
    return () => {
      for (const stop of stops) stop()
    }
  }, [store, publicClient, queryClient, hashes, isOwnOnly])
}

/** Has the chain's `SecretMonitor` check these private queries, which have data. */
export function useMonitorSecrets(keys: readonly QueryKey[], watch: boolean): void {
  const { walletClient } = useClients()
  const publicClient = useClientOf(keys)
  const queryClient = useQueryClient()
  const store = useStore()
  const queryHashes = useQueryHashes(keys)
  useEffect(() => {
    if (queryHashes.length === 0 || !publicClient) return
    const { monitor } = store.getWatchers(publicClient)
    return monitor({ queryClient, walletClient, queryHashes, watch })
  }, [store, publicClient, queryClient, walletClient, queryHashes, watch])
}
