import type { Query, QueryClient, QueryFilters } from '@tanstack/react-query'
import type { Address } from 'viem'
import { privateRoot } from './keys.js'
import { wouldPrompt } from './privateQueryOptions.js'

const queued = new WeakMap<Query, Promise<void>>()

/** Refetches the queries that need no prompt, and waits for them. The others turn stale. */
export async function refreshQueries(
  queryClient: QueryClient,
  filters: QueryFilters,
): Promise<void> {
  const refreshes = queryClient
    .getQueryCache()
    .findAll(filters)
    .map((query) => {
      const refresh = queued.get(query) ?? refreshQuery(queryClient, query)
      queued.set(query, refresh)
      // An open prompt may stay open for ever.
      return wouldPrompt(query) ? undefined : refresh
    })
  await Promise.all(refreshes)
}

async function refreshQuery(queryClient: QueryClient, query: Query) {
  // A read in flight may predate the change. Cancelling it would starve reads on a fast chain.
  await query.promise?.catch(() => {})
  queued.delete(query)
  await queryClient.invalidateQueries(
    { predicate: (other) => other === query, refetchType: wouldPrompt(query) ? 'none' : 'active' },
    { cancelRefetch: false },
  )
}

/** Matches the reads of one contract: ours of both kinds, and those of wagmi's `useReadContract`. */
export function contractFilter(address: Address): QueryFilters {
  const roots: unknown[] = [privateRoot, 'transparentRead', 'readContract']
  return {
    predicate({ queryKey }) {
      const fields: { address?: unknown } = Object(queryKey.at(-1))
      return (
        roots.includes(queryKey[0]) &&
        String(fields.address).toLowerCase() === address.toLowerCase()
      )
    },
  }
}
