import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { DevnodeError } from '../errors.js'
import type { Dispatcher } from '../rpc/dispatcher.js'
import { admit } from './admit.js'
import { handleHttp } from './http.js'
import type { Handler, Intercept, ListenOptions, ServeOptions } from './options.js'
import { handleWebSockets } from './webSocket.js'

export type DevnodeServer = {
  /** Such as `http://127.0.0.1:8545`. WebSockets use the same with `ws:`. */
  url: string
  port: number
  /** Drops every connection, and frees the port. */
  close(): Promise<void>
}

function toListenError(error: NodeJS.ErrnoException, host: string, port: number): DevnodeError {
  const message =
    error.code === 'EADDRINUSE'
      ? `Port ${port} is already in use on ${host}. Stop what is using it, or choose another port.`
      : `Cannot listen on ${host}:${port} (${error.code}). Choose another host or port.`
  return new DevnodeError(message, { cause: error })
}

/** Serves one node, over HTTP and WebSocket. */
export function createNodeHandler(
  dispatcher: Dispatcher,
  options: ServeOptions & Intercept = {},
): Handler {
  return {
    async request(request, response, visit) {
      if (options.intercept?.(request, response)) return
      await handleHttp(dispatcher, options, request, response, visit)
    },
    upgrade: handleWebSockets(dispatcher, options),
  }
}

export function listen(
  dispatcher: Dispatcher,
  options: ServeOptions & Intercept,
): Promise<DevnodeServer> {
  const { isPublic } = dispatcher
  return listenWith(createNodeHandler(dispatcher, options), { ...options, isPublic })
}

export async function listenWith(handler: Handler, options: ListenOptions): Promise<DevnodeServer> {
  const { host = '127.0.0.1', port: requestedPort = 8545 } = options
  const server = createServer()
  // Longer than clients' keep-alive timeouts, so the server never closes a socket as a client
  // reuses it.
  server.keepAliveTimeout = 120_000
  const closeWebSockets = admit(server, handler, options)
  await new Promise<void>((resolve, reject) => {
    server
      .on('error', (error) => reject(toListenError(error, host, requestedPort)))
      .listen(requestedPort, host, resolve)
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
