import type { Client, Transport } from 'viem'
import { createEndpoint } from './getEndpoint.js'
import { getConnectionState, shareConnectionState } from './state.js'

/**
 * A transport whose requests, those of viem's own actions too, go through the node's endpoint. With
 * viem's `createClient` it makes a public client that has no methods.
 *
 * @example
 * const transport = withEndpoint(http())
 */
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
