import { createTransport, type EIP1193RequestFn, type Transport } from 'viem'
import { type RetryOptions, withBackoff } from '../endpoint/backoff.js'
import type { RequestFn } from '../endpoint/rpc.js'
import type { Backend, Endpoint, RpcRequest } from './types.js'

/** Its type is `webSocket` if it can subscribe, which is how viem knows not to poll. */
export type TenTransport = Transport<string, { url: string | undefined }>

/** What a session looks for on the app's transport. A function keeps keys out of logged clients. */
export type BackendCarrier = { getTenBackend?: (() => Backend) | undefined }

type TransportInfo = { key: string; name: string; canSubscribe: boolean; url: string | undefined }

export const isSend = ({ method }: RpcRequest): boolean => method.includes('_send')

const sendOnce =
  (request: RequestFn): RequestFn =>
  (args, options) =>
    request(args, isSend(args) ? { retryCount: 0 } : options)

/**
 * An endpoint makes one attempt at each request. With `retries`, the transport makes the others. A
 * transaction is never sent again here: only its writer knows whether that is safe.
 */
export function toTransport(
  { key, name, canSubscribe, url }: TransportInfo,
  endpoint: Endpoint,
  backend: Backend,
  retries?: RetryOptions | undefined,
): ReturnType<TenTransport> {
  const type = canSubscribe ? 'webSocket' : key
  const transport = createTransport(
    { key, name, type, request: sendOnce(endpoint.request) as EIP1193RequestFn, retryCount: 0 },
    { url, subscribe: endpoint.subscribe, getTenBackend: () => backend },
  )
  if (!retries) return transport
  const { retryCount = 3, retryDelay = 150 } = retries
  const once = transport.request as RequestFn
  const retried = sendOnce(withBackoff(once, { retryCount, retryDelay }))
  // A shielded client backs off by itself. A second pause here would end out of step with its own.
  const request: RequestFn = (args, options) =>
    (options?.retryCount === 0 ? once : retried)(args, options)
  const config = { ...transport.config, retryCount, retryDelay }
  return { ...transport, config, request: request as EIP1193RequestFn }
}
