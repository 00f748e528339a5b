import { createTransport, type EIP1193RequestFn, type Transport } from 'viem'
import type { Backend, Endpoint } from './types.js'

/** Its type is `webSocket` if it can subscribe, which is how viem knows not to poll. */
export type TenTransport = Transport<string, { url: string | undefined }>

/** What a session looks for on the app's transport. A function keeps keys out of logged clients. */
export type BackendCarrier = { getTenBackend?: (() => Backend) | undefined }

type TransportInfo = { key: string; name: string; canSubscribe: boolean; url: string | undefined }

export function toTransport(
  { key, name, canSubscribe, url }: TransportInfo,
  { request, subscribe }: Endpoint,
  backend: Backend,
): ReturnType<TenTransport> {
  const type = canSubscribe ? 'webSocket' : key
  // The connection underneath does the retrying, and knows not to send a transaction twice.
  const config = { key, name, type, request: request as EIP1193RequestFn, retryCount: 0 }
  return createTransport(config, { url, subscribe, getTenBackend: () => backend })
}
