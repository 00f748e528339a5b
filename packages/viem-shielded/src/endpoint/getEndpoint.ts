import type { Client } from 'viem'
import { type Backoff, createBackoff, type Throttle, withBackoff } from './backoff.js'
import { createFreshReads, type FreshReads, type LastReceipt } from './freshReads.js'
import { getPublicClient } from './getPublicClient.js'
import { type BlockId, createRewinds, type Rewinds } from './rewinds.js'
import type { Rpc } from './rpc.js'
import { type RequestFn, toRpc, toSafeRpc } from './rpc.js'
import { getConnectionState, getNodeState, type NodeState } from './state.js'

/** A client's node, which may be several machines that lag and limit requests. */
export type Endpoint = {
  /**
   * A JSON-RPC call. It backs off, reads nothing older than the last receipt, and throws errors that
   * are safe to log.
   */
  rpc<result>(method: string, params?: unknown[]): Promise<result>
  /**
   * Whether a block that the node has shown has left the chain, through a reorganisation, a restart
   * or a reverted snapshot. A node that is merely behind gives `false`.
   */
  isRewound(block: BlockId): Promise<boolean>
}

/** An endpoint, with the parts that only this package uses. */
export type FullEndpoint = Endpoint & {
  /** The transport's `request`, with backing off and fresh reads. Its errors are viem's. */
  request: RequestFn
  rpc: Rpc
  /**
   * The nodes behind a fallback transport, or else the one node, with no retries. A fallback would
   * pass a signed read on to its next node, and none may be sent twice.
   */
  members: Rpc[]
  backoff: Backoff
  freshReads: FreshReads
  rewinds: Rewinds
  retryDelay: number
  /** What all clients of this node share. */
  node: NodeState
}

type Details = { url?: string | undefined; transports?: Member[] | undefined }
type Member = Parameters<typeof toRpc>[0] & { value?: Details | undefined }

function listMembers(member: Member): Member[] {
  return member.value?.transports?.flatMap(listMembers) ?? [member]
}

const createThrottle = (): Throttle => ({ pausesInARow: 0 })
const createLastReceipt = (): LastReceipt => ({})

/**
 * Two clients have the same node if their transports have the same URLs. With no URL, as for a chain
 * in this process, they have it if they were made from one transport, `source`.
 */
export function createEndpoint(
  { request, transport }: Client,
  source: object = request,
): FullEndpoint {
  const { retryDelay = 150 } = transport
  const members = listMembers({ request, value: transport as Details })
  const urls = members.map(({ value }) => value?.url)
  const node = getNodeState(urls.every(Boolean) ? urls.join(' ') : source)
  const backoff = createBackoff(transport, node(createThrottle))
  const rewinds = node(createRewinds)
  const freshReads = createFreshReads(node(createLastReceipt), rewinds, retryDelay)
  const wrapped = freshReads.wrap(withBackoff(request as RequestFn, backoff))
  const rpc = toSafeRpc({ request: wrapped })
  return {
    request: wrapped,
    rpc,
    isRewound: (block) => rewinds.isRewound(rpc, block),
    members: members.map((member) => (method, params) => toRpc(member)(method, params, true)),
    backoff,
    freshReads,
    rewinds,
    retryDelay,
    node,
  }
}

export function getFullEndpoint(client: Client): FullEndpoint {
  return getConnectionState(getPublicClient(client), createEndpoint)
}

/**
 * The endpoint of any viem client. All clients of one node share its rate limit's pause, its newest
 * receipt and what it has shown of its chain.
 *
 * @example
 * const head = await getEndpoint(client).rpc<`0x${string}`>('eth_blockNumber')
 */
export function getEndpoint(client: Client): Endpoint {
  return getFullEndpoint(client)
}
