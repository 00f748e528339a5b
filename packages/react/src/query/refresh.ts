import type { Query, QueryClient, QueryFilters } from '@tanstack/react-query'
import { wouldPrompt } from './privateQueryOptions.js'

/** Refetches the queries that need no prompt, and waits for them. The others turn stale. */
export type RefreshQueries = (filters: QueryFilters) => Promise<void>

export type RefreshQueue = {
  add(queryClient: QueryClient, filters: QueryFilters): Promise<void>
  /** The same for one query, with no search of the cache. */
  addQuery(query: Query): Promise<void>
}

/** Runs `RefreshQueries`. However many blocks come during a fetch, one refetch follows it. */
export function createRefreshQueue(): RefreshQueue {
  const queued = new WeakMap<Query, Promise<void>>()

  async function refreshQuery(query: Query) {
    // A fetch in flight may hang, and the data must not pass as fresh meanwhile.
    query.invalidate()
    // That fetch may also predate the change, so another must follow it. If it were cancelled
    // instead, no fetch would ever finish on a chain whose blocks come faster than its answers.
    await query.promise?.catch(() => {})
    queued.delete(query)
    query.invalidate()
    if (wouldPrompt(query) || !query.isActive() || query.isStatic()) return
    const fetching = query.fetch(undefined, { cancelRefetch: false }).catch(() => {})
    // wagmi's queries pause while the browser is offline.
    if (query.state.fetchStatus !== 'paused') await fetching
  }

  async function addQuery(query: Query) {
    const refresh = queued.get(query) ?? refreshQuery(query)
    queued.set(query, refresh)
    // The fetch in flight may be waiting on a prompt that the user never answers.
    if (!wouldPrompt(query)) await refresh
  }

  return {
    addQuery,
    async add(queryClient, filters) {
      await Promise.all(queryClient.getQueryCache().findAll(filters).map(addQuery))
    },
  }
}
