import { notifyManager, type QueryClient } from '@tanstack/react-query'

/** Calls `listener` after any of these queries has changed, until the returned function is called. */
export type SubscribeToQueries = (hashes: readonly string[], listener: () => void) => () => void

/**
 * One subscription to a query cache, for all hooks. A cache tells each subscriber of every query, so
 * with one for each hook, the work for a block would grow with the square of the reads.
 */
export function createQueryListeners(queryClient: QueryClient): SubscribeToQueries {
  const byHash = new Map<string, Set<() => void>>()
  let unsubscribe: (() => void) | undefined

  return (hashes, listener) => {
    let isScheduled = false
    function schedule() {
      if (isScheduled) return
      isScheduled = true
      notifyManager.schedule(() => {
        isScheduled = false
        listener()
      })
    }
    for (const hash of hashes) byHash.set(hash, (byHash.get(hash) ?? new Set()).add(schedule))
    unsubscribe ??= queryClient.getQueryCache().subscribe(({ query }) => {
      for (const notify of byHash.get(query.queryHash) ?? []) notify()
    })
    return () => {
      for (const hash of hashes) {
        byHash.get(hash)?.delete(schedule)
        if (byHash.get(hash)?.size === 0) byHash.delete(hash)
      }
      if (byHash.size > 0) return
      unsubscribe?.()
      unsubscribe = undefined
    }
  }
}
