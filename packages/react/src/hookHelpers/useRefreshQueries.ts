'use client'

import { useQueryClient } from '@tanstack/react-query'
import { useCallback } from 'react'
import type { RefreshQueries } from '../query/refresh.js'
import { useStore } from './useStore.js'

/** Refreshes queries of the component's query client, through the provider's queue. */
export function useRefreshQueries(): RefreshQueries {
  const { refreshQueue } = useStore()
  const queryClient = useQueryClient()
  return useCallback(
    (filters) => refreshQueue.add(queryClient, filters),
    [refreshQueue, queryClient],
  )
}
