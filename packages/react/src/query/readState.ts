import type { BlockId } from '@shieldkit/viem-shielded'
import type { Query, QueryClient, QueryKey } from '@tanstack/react-query'

/** Where on the chain a private query's data stands. */
export type ReadPosition = {
  /** The newest block known to be on the chain that the data was read from. */
  block?: BlockId | undefined
  /** The watcher's era in which `block` was found on the chain. */
  era?: object | undefined
  /** The data includes the blocks up to this one, or they have been searched for a change. */
  searchedTo?: bigint | undefined
  /** The polling intervals since a check last reached the head. */
  missedChecks?: number | undefined
}

/** What is known of a private query beside its data. */
type ReadState = {
  position?: ReadPosition | undefined
  /** The chain can't be checked just now, so the data may be old. Unlike an invalidation, it passes. */
  isUnconfirmed?: boolean | undefined
  /** A block that may have changed the data, which a read before `until` must include. */
  changed?: { blockNumber: bigint; until: number } | undefined
  /** The `uid` of the app's own client, whose viewing key is being watched for this query. */
  keyOwner?: string | undefined
  /** When the request behind its open prompt expires. */
  expiresAt?: number | undefined
}

/**
 * This is kept in the query's own state, because an app may fetch a query with no provider. An app
 * can overwrite `meta`, and unlike a name, a symbol is never serialised.
 */
const stateKey = /* @__PURE__ */ Symbol('shielded read')

export function getReadState({ state }: Query): ReadState {
  return (state as { [stateKey]?: ReadState })[stateKey] ?? {}
}

export function setReadState(query: Query, change: ReadState): void {
  const state: object = { [stateKey]: { ...getReadState(query), ...change } }
  query.setState(state)
}

/** After this long every node has the block, unless a rewind has taken it away. */
const maxLagMs = 5_000

export function noteChange(query: Query, blockNumber: bigint): void {
  setReadState(query, { changed: { blockNumber, until: Date.now() + maxLagMs } })
}

/** Whether the data has been outdated, or nothing shows that it has not. */
export function mayBeOld(query: Query | undefined): boolean {
  return query !== undefined && (query.state.isInvalidated || !!getReadState(query).isUnconfirmed)
}

export function findQuery(queryClient: QueryClient, queryKey: QueryKey): Query | undefined {
  return queryClient.getQueryCache().get(queryClient.defaultQueryOptions({ queryKey }).queryHash)
}
