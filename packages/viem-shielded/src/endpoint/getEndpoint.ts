import type { Client, Transport } from 'viem'
import { type Backoff, createBackoff, withBackoff } from './backoff.js'
import { createFreshReads, type FreshReads } from './freshReads.js'
import { getPublicClient } from './getPublicClient.js'
import { type RequestFn, type Rpc, toRpc, toSafeRpc } from './rpc.js'
import { getConnectionState, shareConnectionState } from './state.js'

/** A client's connection, made to cope with nodes that lag and limit requests. */
export type Endpoint = {
  /** The transport's `request`, with backing off and fresh reads. Its errors are viem's. */
  request: RequestFn
  /** The same, with errors that are safe to log. */
  rpc: Rpc
  /**
   * The nodes behind a fallback transport, or else the one node, with no retries. A fallback would
   * pass a signed read on to its next node, and none may be sent twice.
   */
  members: Rpc[]
  backoff: Backoff
  freshReads: FreshReads
  retryDelay: number
}

type Member = Parameters<typeof toRpc>[0] & { value?: { transports?: Member[] } | undefined }

function listMembers(member: Member): Rpc[] {
  const rpc = toRpc(member)
  return (
    member.value?.transports?.flatMap(listMembers) ?? [
      (method, params) => rpc(method, params, true),
    ]
  )
}

/** `identity` stands for the node, if its transport has no URL. */
function createEndpoint({ request, transport }: Client, identity: object = request): Endpoint {
  const { retryDelay = 150 } = transport
  const backoff = createBackoff(transport)
  const freshReads = createFreshReads(transport.url ?? identity, retryDelay)
  const wrapped = freshReads.wrap(withBackoff(request as RequestFn, backoff))
  const members = listMembers({ request, value: { transports: transport.transports } })
  const rpc = toSafeRpc({ request: wrapped })
  return { request: wrapped, rpc, members, backoff, freshReads, retryDelay }
}

/** The endpoint of a client's public connection. Clients on one connection get the same one. */
export function getEndpoint(client: Client): Endpoint {
  return getConnectionState(getPublicClient(client), createEndpoint)
}

/** A transport whose requests, those of viem's own actions too, go through an endpoint. */
export function withEndpoint(transport: Transport): Transport {
  return (parameters) => {
    const { config, request, value } = transport(parameters)
    const connection = { request, transport: { ...config, ...value } } as Client
    // The transport may be that of another shielded client, which has an endpoint already.
    const wrapped = getConnectionState(connection, createEndpoint, transport).request
    shareConnectionState(connection, wrapped)
    return { config, request: wrapped as typeof request, value }
  }
}
