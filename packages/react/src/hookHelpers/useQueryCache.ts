'use client'

import { type Query, type QueryKey, useQueryClient } from '@tanstack/react-query'
import { useCallback, useMemo, useSyncExternalStore } from 'react'
import { useStore } from './useStore.js'

/** The names of these queries in the cache. It is the same array until one of them changes. */
export function useQueryHashes(queryKeys: readonly QueryKey[]): readonly string[] {
  const queryClient = useQueryClient()
  const hashes = queryKeys.map(
    (queryKey) => queryClient.defaultQueryOptions({ queryKey }).queryHash,
  )
  // biome-ignore lint/correctness/useExhaustiveDependencies: the hashes are compared by their content
  return useMemo(() => hashes, [hashes.join()])
}

/**
 * Follows what TanStack Query's results leave out of these queries. `select` must give the same
 * value for as long as nothing changes. On the server it gives `undefined`.
 */
export function useQueryCache<value>(
  queryKeys: readonly QueryKey[],
  select: (queries: (Query | undefined)[]) => value,
): value | undefined {
  const queryClient = useQueryClient()
  const { getQueryListeners } = useStore()
  const hashes = useQueryHashes(queryKeys)
  const subscribe = useCallback(
    (listener: () => void) => getQueryListeners(queryClient)(hashes, listener),
    [getQueryListeners, queryClient, hashes],
  )
  return useSyncExternalStore(
    subscribe,
    () => select(hashes.map((hash) => queryClient.getQueryCache().get(hash))),
    () => undefined,
  )
}
