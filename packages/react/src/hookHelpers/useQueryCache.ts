'use client'

import { notifyManager, type Query, type QueryKey, useQueryClient } from '@tanstack/react-query'
import { useCallback, useSyncExternalStore } from 'react'
import { findQuery } from '../query/readState.js'

/**
 * Follows what TanStack Query's results leave out of these queries. `select` must give the same
 * value for as long as nothing changes. On the server it gives `undefined`.
 */
export function useQueryCache<value>(
  queryKeys: readonly QueryKey[],
  select: (queries: (Query | undefined)[]) => value,
): value | undefined {
  const queryClient = useQueryClient()
  const subscribe = useCallback(
    (listener: () => void) =>
      queryClient.getQueryCache().subscribe(notifyManager.batchCalls(listener)),
    [queryClient],
  )
  return useSyncExternalStore(
    subscribe,
    () => select(queryKeys.map((queryKey) => findQuery(queryClient, queryKey))),
    () => undefined,
  )
}
