'use client'

import { type QueryKey, useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import { refreshQueries } from '../query/refresh.js'
import { watchHead } from '../query/watchHead.js'
import { useLatest } from '../utils/useLatest.js'
import { useShieldedWallet } from './useShieldedWallet.js'

/** Refreshes a query on each new block, while `enabled`. */
export function useWatchQuery(queryKey: QueryKey, enabled: boolean): void {
  const { publicClient } = useShieldedWallet()
  const queryClient = useQueryClient()
  const latestKey = useLatest(queryKey)
  useEffect(() => {
    if (!enabled || !publicClient) return
    return watchHead(publicClient, () => {
      void refreshQueries(queryClient, { queryKey: latestKey.current, exact: true })
    })
  }, [enabled, publicClient, queryClient, latestKey])
}
