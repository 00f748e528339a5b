import type { Client } from 'viem'
import { getEndpoint } from './endpoint.js'
import type { Rpc } from './rpc.js'

/** Calls to a client's node, with errors that are safe to log. */
export function getSafeRpc(client: Client): Rpc {
  return getEndpoint(client).rpc
}
