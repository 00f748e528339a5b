'use client'

import { hashKey, useQueryClient } from '@tanstack/react-query'
import { useCallback, useEffect, useState } from 'react'
import type { UseShieldedEventsErrorType } from '../errorTypes.js'
import {
  addLive,
  type Cursor,
  getCursor,
  type LiveHistorySource,
  loadOlder,
  type MinedEvent,
} from '../query/history.js'
import type { PrivateQueryKey } from '../query/keys.js'
import { type ReadQueryOptions, retryInterval } from '../query/readDefaults.js'
import { findQuery } from '../query/readState.js'
import { toError } from '../utils/classifyError.js'
import { max } from '../utils/max.js'
import { useLatest } from '../utils/useLatest.js'
import { usePublicClient } from './useClients.js'
import {
  type PrivateQueryResult,
  type PrivateQuerySettings,
  usePrivateQuery,
} from './usePrivateQuery.js'
import { useQueryCache } from './useQueryCache.js'
import { useRefreshQueries } from './useRefreshQueries.js'
import { useStore } from './useStore.js'

export type HistoryResult<selected> = PrivateQueryResult<selected, UseShieldedEventsErrorType> & {
  /** Whether there are older blocks still to search. */
  hasOlder: boolean
  /** Adds the next older events to the start of `data`. A failure goes to `olderError`. */
  fetchOlder(): Promise<void>
  isFetchingOlder: boolean
  olderError: UseShieldedEventsErrorType | null
  /** The share of the blocks since `fromBlock` that `data` covers, from 0 to 1. */
  progress: number
}

type Parameters<event, selected> = {
  prompts: boolean
  watch: boolean
  query: PrivateQuerySettings<event[], selected> | undefined
}

/** The latest request for older events, and the list that it was to extend. */
type Older = { load: Cursor['load']; isFetching: boolean; error: UseShieldedEventsErrorType | null }

/** Binds a query whose `queryFn` is `loadNewest` to a component, with older pages and live events. */
export function useHistory<event extends MinedEvent, selected>(
  options: ReadQueryOptions<event[], PrivateQueryKey>,
  source: LiveHistorySource<event>,
  { prompts, watch, query }: Parameters<event, selected>,
): HistoryResult<selected> {
  const { queryKey } = options
  const queryClient = useQueryClient()
  const refreshQueries = useRefreshQueries()
  const { getWatchers } = useStore()
  const publicClient = usePublicClient(queryKey[1].chainId)
  // Structural sharing would copy a list without its cursor.
  const unshared = { ...options, structuralSharing: false }
  const result = usePrivateQuery(unshared, { prompts, query })
  const cursor = useQueryCache([queryKey], ([cached]) => getCursor(cached?.state.data))
  const load = cursor?.load
  const latest = useLatest({ source, queryKey })
  const isActive = query?.enabled !== false && options.enabled()

  const hash = hashKey(queryKey)
  // biome-ignore lint/correctness/useExhaustiveDependencies: it starts again for another key or load
  useEffect(() => {
    const { source, queryKey } = latest.current
    const cached = findQuery(queryClient, queryKey)
    const start = getCursor(cached?.state.data)
    if (!watch || !isActive || !cached || !start || !publicClient) return
    const filter = { queryKey, exact: true }
    return source.watch({
      fromBlock: max(start.toBlock + 1n, source.fromBlock ?? 0n),
      onEvents: (events) => void addLive(cached, start, events),
      schedule: (poll) =>
        getWatchers(publicClient).schedule({
          getId: () => poll,
          followsTime: false,
          refresh: poll,
        }),
      onRewind: () => void queryClient.resetQueries(filter),
      // The query then meets the same fault, shows it, and tries again until it has passed.
      onError: () => void (cached.state.error || refreshQueries(filter)),
    })
  }, [watch, isActive, hash, load, queryClient, refreshQueries, latest, getWatchers, publicClient])

  const [latestOlder, setOlder] = useState<Older>()
  const older = latestOlder?.load === load ? latestOlder : undefined
  const fetchOlder = useCallback(async () => {
    const cached = findQuery(queryClient, latest.current.queryKey)
    const load = getCursor(cached?.state.data)?.load
    if (!cached || !load) return
    setOlder({ load, isFetching: true, error: null })
    const error = await loadOlder(latest.current.source, cached).then(
      () => null,
      toError<UseShieldedEventsErrorType>,
    )
    setOlder((now) => (now?.load === load ? { load, isFetching: false, error } : now))
  }, [queryClient, latest])

  const hasOlder = cursor?.nextToBlock !== undefined
  const loadsAll = isActive && hasOlder && source.blockRange === undefined
  useEffect(() => {
    if (!loadsAll || older?.isFetching) return
    const delay = older?.error ? retryInterval({ state: older }) : 0
    if (delay === false) return
    const timer = setTimeout(fetchOlder, delay)
    return () => clearTimeout(timer)
  }, [loadsAll, older, fetchOlder])

  return Object.assign(result, {
    hasOlder,
    fetchOlder,
    isFetchingOlder: (older?.isFetching ?? false) || (loadsAll && !older?.error),
    olderError: older?.error ?? null,
    progress: cursor?.progress ?? 0,
  })
}
