import { toNodeError } from './errors.js'

/** A JSON-RPC call. With `once`, the transport does not retry it. */
export type Rpc = <result>(method: string, params?: unknown[], once?: boolean) => Promise<result>

/** A viem transport's `request`, without its types for each method. */
export type RequestFn = (
  args: { method: string; params?: unknown },
  options?: { retryCount?: number | undefined } | undefined,
) => Promise<unknown>

type Requester = { request: (args: never, options?: { retryCount: number }) => Promise<unknown> }

export function toRpc({ request }: Requester): Rpc {
  // viem types each method's parameters, and our networks' methods are not among them.
  return (method, params = [], once) =>
    request({ method, params } as never, once ? { retryCount: 0 } : undefined) as never
}

/** As {@link toRpc}, with errors that are safe to log. */
export function toSafeRpc(requester: Requester): Rpc {
  const rpc = toRpc(requester)
  return <result>(method: string, params?: unknown[], once?: boolean) =>
    rpc<result>(method, params, once).catch((error) => Promise.reject(toNodeError(error)))
}
