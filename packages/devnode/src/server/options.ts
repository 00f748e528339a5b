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
