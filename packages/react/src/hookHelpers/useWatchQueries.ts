'use client'

import { hashKey, type QueryKey, useQueryClient } from '@tanstack/react-query'
import { useEffect, useMemo } from 'react'
import { watchBlocks } from '../query/createBlockWatcher.js'
import { fieldsOf } from '../utils/fieldsOf.js'
import { useLatest } from '../utils/useLatest.js'
import { useClients, usePublicClient } from './useClients.js'
import { useRefreshQueries } from './useRefreshQueries.js'
import { useStore } from './useStore.js'

function useStableKeys(queryKeys: readonly QueryKey[]): readonly QueryKey[] {
  // biome-ignore lint/correctness/useExhaustiveDependencies: the keys are compared by their content
  return useMemo(() => queryKeys, [hashKey(queryKeys)])
}

/** The keys of one hook are all of one chain. */
function useClientOf([queryKey]: readonly QueryKey[]) {
  return usePublicClient(fieldsOf(queryKey?.[1]).chainId as number | null | undefined)
}

/** Refreshes these queries on each new block. */
export function useWatchQueries(keys: readonly QueryKey[]): void {
  const publicClient = useClientOf(keys)
  const refreshQueries = useRefreshQueries()
  const store = useStore()
  const latestKeys = useLatest(keys)
  const enabled = keys.length > 0
  useEffect(() => {
    if (!enabled || !publicClient) return
    return watchBlocks(store.getWatchers(publicClient).blocks, () => {
      for (const queryKey of latestKeys.current) void refreshQueries({ queryKey, exact: true })
    })
  }, [enabled, store, publicClient, refreshQueries, latestKeys])
}

/** Has the provider's `SecretMonitor` check these private queries, which have data. */
export function useMonitorSecrets(keys: readonly QueryKey[], watch: boolean): void {
  const { walletClient } = useClients()
  const publicClient = useClientOf(keys)
  const queryClient = useQueryClient()
  const store = useStore()
  const queryKeys = useStableKeys(keys)
  useEffect(() => {
    if (queryKeys.length === 0 || !publicClient) return
    return store.getWatchers(publicClient).monitor({ queryClient, walletClient, queryKeys, watch })
  }, [store, publicClient, queryClient, walletClient, queryKeys, watch])
}
