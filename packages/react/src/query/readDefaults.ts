import { RateLimitError } from '@shieldkit/viem-shielded'
import type { QueryFunctionContext, QueryKey } from '@tanstack/react-query'
import { isUnreachable } from '../utils/classifyError.js'

type Cached = { state: { error: unknown } }

/** Options for `useQuery`, `useSuspenseQuery` and `queryClient.fetchQuery`. */
export type ReadQueryOptions<data, key extends QueryKey> = {
  queryKey: key
  queryFn(context: QueryFunctionContext<QueryKey>): Promise<data>
  enabled: () => boolean
  networkMode: 'always'
  retry: false
  refetchInterval: (query: Cached) => number | false
  refetchOnMount?: () => boolean
  refetchOnReconnect: () => boolean
  refetchOnWindowFocus?: () => boolean
}

export const readDefaults = {
  // A node on this machine, or in the page, answers while the browser is offline.
  networkMode: 'always',
  // A retry would only delay a revert, and would open a rejected prompt again.
  retry: false,
} as const

/** Refetches while the node is unreachable or limits requests, so that a read recovers with it. */
export function retryInterval({ state }: Cached): number | false {
  if (state.error instanceof RateLimitError) return Math.max(state.error.retryAfter ?? 0, 4_000)
  return isUnreachable(state.error) && 1_000
}
