import type { IncomingMessage } from 'node:http'
import { memoize } from '@shieldkit/evm/internal'
import { toClient } from '../policy/caller.js'
import type { RemoteContext } from '../rpc/types.js'
import type { ServeOptions, Visit } from './options.js'

/** Only browsers send an origin, so a request without one is always allowed. */
export function isAllowedOrigin(request: IncomingMessage, options: ServeOptions): boolean {
  const { allowOrigins = ['*'] } = options
  const { origin } = request.headers
  return origin === undefined || allowOrigins.includes('*') || allowOrigins.includes(origin)
}

/** Nearly every request is for the same path as the last. */
const parseTarget = memoize((target: string) => new URL(`http://localhost${target}`), 1)

export function readClient(request: IncomingMessage, options: ServeOptions): string {
  // Trust only the last address, which the proxy appended. The client can forge the earlier ones.
  const forwarded = options.trustProxy && request.headers['x-forwarded-for']
  const address = forwarded ? String(forwarded).split(',').at(-1) : request.socket.remoteAddress
  return toClient(address?.trim() ?? 'unknown')
}

export function readContext(request: IncomingMessage, visit: Visit): RemoteContext {
  const target = request.url?.startsWith('/') ? request.url : '/'
  return { ...visit, url: parseTarget(target), socket: request.socket }
}
