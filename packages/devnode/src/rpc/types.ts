import type { Chain } from '../chain/chain.js'
import type { Miner } from '../chain/miner.js'
import type { Curve } from '../crypto/curve.js'
import type { Config } from '../options.js'
import type { Connection } from './connection.js'

/** What the methods of one node work with. */
export type Node = { config: Config; curve: Curve; chain: Chain; miner: Miner }

/** Where a request came from. */
export type RequestContext = {
  /** The URL that the HTTP request or the WebSocket was sent to. Only its path and query count. */
  url: URL
  /** Who is asking, for rate limits: an IP address, or `local` in the node's own process. */
  client: string
  /** Absent over HTTP, which can't be notified. */
  connection?: Connection | undefined
}

/** It runs under the chain's lock, so it may call another method but must not take the lock. */
export type Method = (params: unknown[], context: RequestContext) => unknown

export type Methods = Record<string, Method>

export type HttpRequest = RequestContext & { method: string; body: string }
export type HttpResponse = { status: number; contentType: string; body: string }

/** All that clients can reach. */
export type Surface = {
  methods: Methods
  /** Sees each HTTP request first, under the lock. `undefined` leaves it to JSON-RPC. */
  route?(request: HttpRequest): Promise<HttpResponse | undefined>
}
