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
  // A revert or a rejection is an answer, to be shown at once.
  retry: false,
} as const

/** Keeps asking while the node is down, so that a read heals when it comes back. */
export function retryInterval({ state }: Cached): number | false {
  return isUnreachable(state.error) && 1_000
}
