'use client'

import type { QueryKey } from '@tanstack/react-query'
import { useEffect } from 'react'
import { useLatest } from '../utils/useLatest.js'
import { useClients } from './useClients.js'
import { useRefreshQueries } from './useRefreshQueries.js'
import { useStore } from './useStore.js'

/** Refreshes a query on each new block, while `enabled`. */
export function useWatchQuery(queryKey: QueryKey, enabled: boolean): void {
  const { publicClient } = useClients()
  const refreshQueries = useRefreshQueries()
  const store = useStore()
  const latestKey = useLatest(queryKey)
  useEffect(() => {
    if (!enabled || !publicClient) return
    return store.watchBlocks(publicClient, () => {
      void refreshQueries({ queryKey: latestKey.current, exact: true })
    })
  }, [enabled, store, publicClient, refreshQueries, latestKey])
}
