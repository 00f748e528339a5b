import type { Client } from 'viem'

/** A JSON-RPC call to one node. With `once`, the transport does not retry it. */
export type Rpc = <result>(method: string, params?: unknown[], once?: boolean) => Promise<result>

type Endpoint = {
  request: (args: never, options?: { retryCount: number }) => Promise<unknown>
  value?: { transports?: Endpoint[] } | undefined
}

export function toRpc({ request }: Endpoint): Rpc {
  // viem types each method's parameters, and Seismic's are not among them.
  return (method, params = [], once) =>
    request({ method, params } as never, once ? { retryCount: 0 } : undefined) as never
}

/**
 * The nodes behind a client, in order. A fallback transport would pass a signed request on to its
 * next node, and none may be sent twice, so its members are asked directly.
 */
export function getEndpoints({ request, transport }: Client): Rpc[] {
  const flatten = (endpoint: Endpoint): Rpc[] =>
    endpoint.value?.transports?.flatMap(flatten) ?? [toRpc(endpoint)]
  return flatten({ request, value: { transports: transport.transports } })
}
