import type { Client } from 'viem'
import { toNodeError } from '../errors/toSafeError.js'
import { getPublicClient } from './getPublicClient.js'
import { type Rpc, toRpc } from './rpc.js'

/** Calls to a client's node, with errors that are safe to log. */
export function getSafeRpc(client: Client): Rpc {
  const rpc = toRpc(getPublicClient(client))
  return <result>(method: string, params?: unknown[]) =>
    rpc<result>(method, params).catch((error) => Promise.reject(toNodeError(error)))
}
