'use client'

import {
  hashKey,
  type QueryKey,
  type RefetchOptions,
  type UseQueryOptions,
  type UseQueryResult,
  useQuery,
} from '@tanstack/react-query'
import { useCallback } from 'react'
import type { UseShieldedReadErrorType } from '../errorTypes.js'
import type { PrivateQueryKey } from '../query/keys.js'
import type { ReadQueryOptions } from '../query/readDefaults.js'
import { getReadState, mayBeOld } from '../query/readState.js'
import { useQueryCache } from './useQueryCache.js'
import { useMonitorSecrets, useWatchQueries, type WatchOption } from './useWatchQueries.js'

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

export type PrivateQueryResult<selected, error = UseShieldedReadErrorType> = UseQueryResult<
  selected,
  error
> & {
  /** The wallet prompts and the data is missing or stale: offer a button that calls `refetch()`. */
  needsSignature: boolean
  /** While a prompt is open, about when its request expires, as a time for `Date.now()`. */
  expiresAt: number | undefined
  queryKey: QueryKey
}

type Parameters<data, selected> = WatchOption & {
  /** Whether a read would prompt, as of this render. */
  prompts: boolean
  query?: PrivateQuerySettings<data, selected> | undefined
}

/** The options for one observer of a private query, which fetches by itself only if that is silent. */
export function toObserverOptions<data>(
  options: ReadQueryOptions<data, PrivateQueryKey>,
  prompts: boolean,
  {
    enabled = true,
    staleTime,
    gcTime,
  }: Omit<PrivateQuerySettings<data>, 'select' | 'placeholderData'>,
): UseQueryOptions<data, UseShieldedReadErrorType, data, PrivateQueryKey> {
  // With no `staleTime`, `isStale` means that a write has outdated the data, whatever the wallet.
  const shouldAutoRefetch = () => options.enabled() && (staleTime !== undefined || 'always')
  return {
    ...options,
    ...(gcTime !== undefined && { gcTime }),
    enabled: enabled && !prompts && options.enabled() && options.enabled,
    staleTime: staleTime ?? Number.POSITIVE_INFINITY,
    refetchOnMount: shouldAutoRefetch,
    refetchOnReconnect: shouldAutoRefetch,
    refetchOnWindowFocus: shouldAutoRefetch,
  }
}

/** Binds options from `privateQueryOptions` to a component. */
export function usePrivateQuery<data, selected = data>(
  options: ReadQueryOptions<data, PrivateQueryKey>,
  { prompts, watch = false, query = {} }: Parameters<data, selected>,
): PrivateQueryResult<selected> {
  const { queryKey } = options
  const { enabled = true, select, placeholderData } = query
  const observerOptions = toObserverOptions(options, prompts, query)
  const result = useQuery({
    ...observerOptions,
    ...(select && { select }),
    ...(placeholderData !== undefined && scopePlaceholder(placeholderData, queryKey)),
  } as UseQueryOptions<data, UseShieldedReadErrorType, selected, PrivateQueryKey>)
  useWatchQueries(watch && observerOptions.enabled ? [queryKey] : [], watch)

  const { refetch } = result
  const joinOrRefetch = useCallback(
    // Cancelling a read cannot close its wallet prompt, so a second caller shares the read in flight.
    (refetchOptions?: RefetchOptions) => refetch({ ...refetchOptions, cancelRefetch: false }),
    [refetch],
  )

  // TanStack Query never calls a disabled query stale, so staleness is read from the cache.
  const state = useQueryCache([queryKey], ([cached]) => cached?.state)
  const hasData = state?.data !== undefined
  useMonitorSecrets(hasData ? [queryKey] : [], watch !== false && enabled)
  const isOld = useQueryCache([queryKey], ([cached]) => mayBeOld(cached)) ?? false
  const isStale = hasData && (result.isStale || isOld)
  // When `select` throws, TanStack Query returns the last selection, which may be another account's.
  const hasSelectFailed = result.isError && result.error !== state?.error

  return Object.assign({ ...result }, hasSelectFailed ? { data: undefined } : {}, {
    refetch: joinOrRefetch,
    isStale,
    needsSignature: enabled && prompts && (!hasData || isStale),
    expiresAt: useExpiresAt([queryKey]),
    queryKey,
  })
}

/** When the request expires for which one of these queries has a prompt open. */
export function useExpiresAt(queryKeys: readonly QueryKey[]): number | undefined {
  return useQueryCache(queryKeys, (queries) =>
    queries.map((query) => query && getReadState(query).expiresAt).find(Boolean),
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
