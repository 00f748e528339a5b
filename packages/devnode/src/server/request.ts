import type { IncomingMessage } from 'node:http'
import type { RequestContext } from '../rpc/types.js'
import type { ServeOptions } from './options.js'

/** Only browsers send an origin, so a request without one is always allowed. */
export function isAllowedOrigin(request: IncomingMessage, options: ServeOptions): boolean {
  const { allowOrigins = ['*'] } = options
  const { origin } = request.headers
  return origin === undefined || allowOrigins.includes('*') || allowOrigins.includes(origin)
}

export function readContext(request: IncomingMessage, options: ServeOptions): RequestContext {
  // Trust only the last address, which the proxy appended. The client can forge the earlier ones.
  const forwarded = options.trustProxy && request.headers['x-forwarded-for']
  const client = forwarded ? String(forwarded).split(',').at(-1) : request.socket.remoteAddress
  const target = request.url?.startsWith('/') ? request.url : '/'
  return {
    url: new URL(`http://localhost${target}`),
    client: client?.trim() ?? 'unknown',
    socket: request.socket,
  }
}
