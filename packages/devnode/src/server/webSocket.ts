import type { IncomingMessage, Server } from 'node:http'
import type { WebSocket, WebSocketServer } from 'ws'
import { limits } from '../policy/limits.js'
import { Connection } from '../rpc/connection.js'
import type { Dispatcher } from '../rpc/dispatcher.js'
import { handleJsonRpc } from '../rpc/jsonRpc.js'
import type { RequestContext } from '../rpc/types.js'
import type { ServeOptions } from './options.js'
import { isAllowedOrigin, readContext } from './request.js'

function handleSocket(dispatcher: Dispatcher, socket: WebSocket, request: RequestContext): void {
  function send(text: string | undefined): void {
    if (socket.bufferedAmount > limits.unreadSocketBytes) socket.terminate()
    else if (text !== undefined) socket.send(text)
  }
  const connection = new Connection((notification) =>
    send(JSON.stringify({ jsonrpc: '2.0', ...notification })),
  )
  const context = { ...request, connection }
  socket.on('message', (data) => handleJsonRpc(dispatcher, data.toString(), context).then(send))
  socket.on('close', () => connection.close())
  // After a bad or oversized frame, `ws` closes the socket with the code that says why.
  socket.on('error', () => connection.close())
}

/** Answers JSON-RPC over WebSockets on the server's port. Returns the function that drops them. */
export function acceptWebSockets(
  dispatcher: Dispatcher,
  options: ServeOptions,
  server: Server,
): () => void {
  let sockets: WebSocketServer | undefined
  server.on('upgrade', async (request, stream, head) => {
    stream.on('error', () => stream.destroy())
    // Loaded for the first socket, since it and the modules of Node's that it needs slow the start.
    const ws = await import('ws')
    if (!server.listening) return stream.destroy()
    sockets ??= new ws.WebSocketServer({
      noServer: true,
      maxPayload: limits.bodyBytes,
      verifyClient: ({ req }: { req: IncomingMessage }) => isAllowedOrigin(req, options),
    })
    return sockets.handleUpgrade(request, stream, head, (socket) =>
      handleSocket(dispatcher, socket, readContext(request, options)),
    )
  })
  return () => {
    for (const socket of sockets?.clients ?? []) socket.terminate()
  }
}
