'use client'

import {
  hashKey,
  notifyManager,
  type QueryKey,
  type RefetchOptions,
  type UseQueryResult,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query'
import { useCallback, useSyncExternalStore } from 'react'
import type { PrivateQueryKey } from '../query/keys.js'
import type { ReadQueryOptions } from '../query/readDefaults.js'
import { useWatchQuery } from './useWatchQuery.js'

/** The TanStack Query options that are safe for private data. */
export type PrivateQuerySettings<data, selected = data> = {
  enabled?: boolean | undefined
  select?: ((data: data) => selected) | undefined
  /** `keepPreviousData` is safe here: it is never handed another account's data. */
  placeholderData?: data | ((previous: data | undefined) => data | undefined) | undefined
  /** How long a silent signer's result is fresh, so that a mount or focus does not refetch it. */
  staleTime?: number | undefined
  gcTime?: number | undefined
}

export type PrivateQueryResult<selected> = UseQueryResult<selected> & {
  /** The wallet prompts and the data is missing or stale: offer a button that calls `refetch()`. */
  needsSignature: boolean
  queryKey: QueryKey
}

type Parameters<data, selected> = {
  /** Whether a read would prompt, as of this render. */
  prompts: boolean
  watch?: boolean | undefined
  query?: PrivateQuerySettings<data, selected> | undefined
}

/** Binds options from `privateQueryOptions` to a component. */
export function usePrivateQuery<data, selected = data>(
  options: ReadQueryOptions<data, PrivateQueryKey>,
  { prompts, watch = false, query = {} }: Parameters<data, selected>,
): PrivateQueryResult<selected> {
  const { queryKey } = options
  const { enabled = true, select, placeholderData, staleTime, gcTime } = query
  const isSilent = enabled && !prompts && options.enabled()
  // With no `staleTime`, `isStale` means that a write has outdated the data, whatever the wallet.
  const shouldAutoRefetch = () => options.enabled() && (staleTime !== undefined || 'always')

  const result = useQuery<data, Error, selected, PrivateQueryKey>({
    ...options,
    ...(select && { select }),
    ...(gcTime !== undefined && { gcTime }),
    ...(placeholderData !== undefined && scopePlaceholder(placeholderData, queryKey)),
    enabled: isSilent && options.enabled,
    staleTime: staleTime ?? Number.POSITIVE_INFINITY,
    refetchOnMount: shouldAutoRefetch,
    refetchOnReconnect: shouldAutoRefetch,
    refetchOnWindowFocus: shouldAutoRefetch,
  })
  useWatchQuery(queryKey, watch && isSilent)

  const { refetch } = result
  const joinOrRefetch = useCallback(
    // Cancelling a read cannot close its wallet prompt, so a second caller shares the read in flight.
    (refetchOptions?: RefetchOptions) => refetch({ ...refetchOptions, cancelRefetch: false }),
    [refetch],
  )

  // TanStack Query never calls a disabled query stale, so staleness is read from the cache.
  const state = useQueryState(queryKey)
  const hasData = state?.data !== undefined
  const isStale = hasData && (result.isStale || state.isInvalidated)
  // When `select` throws, TanStack Query returns the last selection, which may be another account's.
  const hasSelectFailed = result.isError && result.error !== state?.error

  return Object.assign({ ...result }, hasSelectFailed ? { data: undefined } : {}, {
    refetch: joinOrRefetch,
    isStale,
    needsSignature: enabled && prompts && (!hasData || isStale),
    queryKey,
  })
}

function useQueryState(queryKey: QueryKey) {
  const queryClient = useQueryClient()
  const subscribe = useCallback(
    (listener: () => void) =>
      queryClient.getQueryCache().subscribe(notifyManager.batchCalls(listener)),
    [queryClient],
  )
  return useSyncExternalStore(
    subscribe,
    () => queryClient.getQueryState(queryKey),
    () => undefined,
  )
}

/** Hands a placeholder function previous data only if it is of the same chain and account. */
function scopePlaceholder(placeholder: unknown, [, scope]: PrivateQueryKey): object {
  return {
    placeholderData(previous: unknown, previousQuery?: { queryKey: PrivateQueryKey }) {
      if (typeof placeholder !== 'function') return placeholder
      const isSameScope = hashKey([previousQuery?.queryKey[1]]) === hashKey([scope])
      return placeholder(isSameScope ? previous : undefined)
    },
  }
}
