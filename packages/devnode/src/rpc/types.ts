import type { Curve } from '@shieldkit/evm/internal'
import type { Miner } from '../chain/miner.js'
import type { Config } from '../config.js'
import type { Caller } from '../policy/caller.js'
import type { Meter } from '../policy/traffic.js'
import type { Connection, Publisher } from './connection.js'
import type { Wallet } from './wallet.js'

/** What the methods of one node work with. */
export type Node = Publisher & { config: Config; curve: Curve; miner: Miner; wallet: Wallet }

/** Where a request came from. */
export type RequestContext = Caller & {
  /** The URL that the HTTP request or the WebSocket was sent to. Only its path and query count. */
  url: URL
  /** Absent over HTTP, which can't be notified. */
  connection?: Connection | undefined
}

/**
 * A JSON-RPC handler. It runs under the chain's lock, so it must not wait for that lock itself. To
 * wait for a block, it returns a {@link LateAnswer}.
 */
export type Method = (params: unknown[], context: RequestContext) => unknown

/** An answer that is awaited after the lock has been released. */
export class LateAnswer {
  readonly result: Promise<unknown>

  constructor(result: Promise<unknown>) {
    this.result = result
  }
}

export type Methods = Record<string, Method>

/** A request that came over HTTP or a WebSocket. */
export type RemoteContext = RequestContext & { meter: Meter }

export type HttpRequest = RequestContext & { method: string; body: string }
export type HttpResponse = { status: number; contentType: string; body: string }

/** A node's JSON-RPC methods and HTTP routes. */
export type RpcApi = {
  methods: Methods
  /** Gets each JSON-RPC request before it waits for the lock, and may refuse or delay it. */
  admit?(method: string, context: RequestContext, run: () => Promise<unknown>): Promise<unknown>
  /**
   * Gets each HTTP request first, under the lock. Returns `undefined` to pass it on to JSON-RPC.
   */
  route?(request: HttpRequest): Promise<HttpResponse | undefined>
}
