import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { DevnodeError } from '../errors.js'
import type { Dispatcher } from '../rpc/dispatcher.js'
import { answerHttp } from './http.js'
import { acceptWebSockets } from './webSocket.js'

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

export type DevnodeServer = {
  /** Such as `http://127.0.0.1:8545`. WebSockets use the same with `ws:`. */
  url: string
  port: number
  /** Drops every connection, and frees the port. */
  close(): Promise<void>
}

function explain(error: NodeJS.ErrnoException, host: string, port: number): DevnodeError {
  const message =
    error.code === 'EADDRINUSE'
      ? `Port ${port} is already in use on ${host}. Stop what is using it, or choose another port.`
      : `Cannot listen on ${host}:${port} (${error.code}). Choose another host or port.`
  return new DevnodeError(message, { cause: error })
}

export async function listen(
  dispatcher: Dispatcher,
  options: ServeOptions,
): Promise<DevnodeServer> {
  const { host = '127.0.0.1', port: wanted = 8545 } = options
  const server = createServer((request, response) => {
    answerHttp(dispatcher, options, request, response).catch(() => response.destroy())
  })
  // Longer than any client's own, so that the server never closes a socket that is being reused.
  server.keepAliveTimeout = 120_000
  const closeWebSockets = acceptWebSockets(dispatcher, options, server)
  await new Promise<void>((resolve, reject) => {
    server
      .on('error', (error) => reject(explain(error, host, wanted)))
      .listen(wanted, host, resolve)
  })
  const { port } = server.address() as AddressInfo
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${port}`,
    port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve())
        server.closeAllConnections()
        closeWebSockets()
      }),
  }
}
