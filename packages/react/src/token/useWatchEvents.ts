'use client'

import { watchSRC20EventsWithKey } from '@shieldkit/viem-shielded'
import { type QueryKey, useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import type { Address, Hex } from 'viem'
import { useShieldedWallet } from '../hooks/useShieldedWallet.js'
import { refreshQueries } from '../query/refresh.js'
import { useLatest } from '../utils/useLatest.js'

/** Refreshes a query when a token logs to a key. A block without such a log costs no refetch. */
export function useWatchEvents(
  queryKey: QueryKey,
  address: Address | undefined,
  key: Hex | undefined,
): void {
  const { publicClient } = useShieldedWallet()
  const queryClient = useQueryClient()
  const latestKey = useLatest(queryKey)
  useEffect(() => {
    if (!publicClient || !address || !key) return
    let isActive = true
    let stop = () => {}
    const refresh = () =>
      void refreshQueries(queryClient, { queryKey: latestKey.current, exact: true })
    const options = { address, onTransfer: refresh, onApproval: refresh, onRewind: refresh }
    const start = () =>
      watchSRC20EventsWithKey(publicClient, key, options).then(
        (unwatch) => {
          if (!isActive) return unwatch()
          stop = unwatch
          // An event may have come between the query's read and the watcher's first block.
          refresh()
        },
        // The query itself shows why, and the node may come back.
        () => void setTimeout(() => isActive && start(), publicClient.pollingInterval),
      )
    void start()
    return () => {
      isActive = false
      stop()
    }
  }, [publicClient, queryClient, address, key, latestKey])
}
