import type { IncomingMessage } from 'node:http'
import { memoize } from '@shieldkit/evm/internal'
import type { RequestContext } from '../rpc/types.js'
import type { ServeOptions } from './options.js'

/** Only browsers send an origin, so a request without one is always allowed. */
export function isAllowedOrigin(request: IncomingMessage, options: ServeOptions): boolean {
  const { allowOrigins = ['*'] } = options
  const { origin } = request.headers
  return origin === undefined || allowOrigins.includes('*') || allowOrigins.includes(origin)
}

/** Nearly every request is for the same path as the last. */
const parseTarget = memoize((target: string) => new URL(`http://localhost${target}`), 1)

export function readContext(request: IncomingMessage, options: ServeOptions): RequestContext {
  // Trust only the last address, which the proxy appended. The client can forge the earlier ones.
  const forwarded = options.trustProxy && request.headers['x-forwarded-for']
  const client = forwarded ? String(forwarded).split(',').at(-1) : request.socket.remoteAddress
  const target = request.url?.startsWith('/') ? request.url : '/'
  return {
    url: parseTarget(target),
    client: client?.trim() ?? 'unknown',
    socket: request.socket,
  }
}
