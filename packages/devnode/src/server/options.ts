import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Duplex } from 'node:stream'
import type { Meter } from '../policy/traffic.js'

export type ServeOptions = {
  /** 0 picks a free port. @default 8545 */
  port?: number | undefined
  /** @default '127.0.0.1' */
  host?: string | undefined
  /** The origins whose pages may use the node. An empty list allows none. @default ['*'] */
  allowOrigins?: readonly string[] | undefined
  /** Behind a reverse proxy: takes each client's address from `X-Forwarded-For`. */
  trustProxy?: boolean | undefined
}

/** Gets each HTTP request before the node does, and says whether it has answered it. */
export type Intercept = {
  intercept?: ((request: IncomingMessage, response: ServerResponse) => boolean) | undefined
}

/** With `isPublic`, each caller has a share of the server's sockets, requests and memory. */
export type ListenOptions = Omit<ServeOptions, 'allowOrigins'> & { isPublic: boolean }

/** Who a request is from, and what its memory counts against. */
export type Visit = { client: string; meter: Meter }

/** What answers on a port: a node, or something that passes some of its requests to nodes. */
export type Handler = {
  request(request: IncomingMessage, response: ServerResponse, visit: Visit): Promise<void>
  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer, visit: Visit): Promise<void>
}
