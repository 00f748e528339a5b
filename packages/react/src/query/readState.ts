import type { BlockId } from '@shieldkit/viem-shielded/internal'
import type { Query, QueryClient, QueryKey } from '@tanstack/react-query'

/** Where on the chain a private query's data stands. */
export type ReadPosition = {
  /** The newest block known to be on the chain that the data was read from. */
  block?: BlockId | undefined
  /** The data includes every transaction up to this block. */
  readAt?: bigint | undefined
  /** The blocks up to this one have been searched for a change. */
  searchedTo?: bigint | undefined
}

/** What is known of a private query beside its data. */
type ReadState = {
  position: ReadPosition
  /** When the request behind its open prompt expires. */
  expiresAt?: number | undefined
}

/** A query has no field for this that an app can't overwrite. It goes when the query does. */
const states = new WeakMap<Query, ReadState>()

export function getReadState(query: Query): ReadState {
  const state = states.get(query) ?? { position: {} }
  states.set(query, state)
  return state
}

export function findQuery(queryClient: QueryClient, queryKey: QueryKey): Query | undefined {
  return queryClient.getQueryCache().get(queryClient.defaultQueryOptions({ queryKey }).queryHash)
}
