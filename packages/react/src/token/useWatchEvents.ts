'use client'

import { watchSRC20EventsWithKey } from '@shieldkit/viem-shielded'
import type { QueryKey } from '@tanstack/react-query'
import { useEffect } from 'react'
import type { Address, Hex } from 'viem'
import { useClients } from '../hooks/useClients.js'
import { useRefreshQueries } from '../hooks/useRefreshQueries.js'
import { useLatest } from '../utils/useLatest.js'

/** Refreshes a query when the token emits an event encrypted to `key`, and not on other blocks. */
export function useWatchEvents(
  queryKey: QueryKey,
  address: Address | undefined,
  key: Hex | undefined,
): void {
  const { publicClient } = useClients()
  const refreshQueries = useRefreshQueries()
  const latestKey = useLatest(queryKey)
  useEffect(() => {
    if (!publicClient || !address || !key) return
    let isActive = true
    let stop = () => {}
    const refresh = () => void refreshQueries({ queryKey: latestKey.current, exact: true })
    const options = { address, onTransfer: refresh, onApproval: refresh, onRewind: refresh }
    const start = () =>
      watchSRC20EventsWithKey(publicClient, key, options).then(
        (unwatch) => {
          if (!isActive) return unwatch()
          stop = unwatch
          // An event may have come between the query's read and the watcher's first block.
          refresh()
        },
        // The query shows the error. Try again, since the node may come back.
        () => void setTimeout(() => isActive && start(), publicClient.pollingInterval),
      )
    void start()
    return () => {
      isActive = false
      stop()
    }
  }, [publicClient, refreshQueries, address, key, latestKey])
}
