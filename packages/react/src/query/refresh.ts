import type { Query, QueryClient, QueryFilters } from '@tanstack/react-query'
import { wouldPrompt } from './privateQueryOptions.js'

/** Refetches the queries that need no prompt, and waits for them. The others turn stale. */
export type RefreshQueries = (filters: QueryFilters) => Promise<void>

export type RefreshQueue = { add(queryClient: QueryClient, filters: QueryFilters): Promise<void> }

/** Runs `RefreshQueries`. However many blocks come during a fetch, one refetch follows it. */
export function createRefreshQueue(): RefreshQueue {
  const queued = new WeakMap<Query, Promise<void>>()

  async function refreshQuery(queryClient: QueryClient, query: Query) {
    // A fetch in flight may predate the change, so another must follow it. If it were cancelled
    // instead, no fetch would ever finish on a chain whose blocks come faster than its answers.
    await query.promise?.catch(() => {})
    queued.delete(query)
    await queryClient.invalidateQueries(
      {
        predicate: (other) => other === query,
        refetchType: wouldPrompt(query) ? 'none' : 'active',
      },
      { cancelRefetch: false },
    )
  }

  return {
    async add(queryClient, filters) {
      const refreshes = queryClient
        .getQueryCache()
        .findAll(filters)
        .map((query) => {
          const refresh = queued.get(query) ?? refreshQuery(queryClient, query)
          queued.set(query, refresh)
          // The fetch in flight may be waiting on a prompt that the user never answers.
          return wouldPrompt(query) ? undefined : refresh
        })
      await Promise.all(refreshes)
    },
  }
}
