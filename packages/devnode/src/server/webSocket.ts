import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import type { WebSocket, WebSocketServer } from 'ws'
import { limits, publicLimits } from '../policy/limits.js'
import type { Meter } from '../policy/traffic.js'
import { Connection } from '../rpc/connection.js'
import type { Dispatcher } from '../rpc/dispatcher.js'
import { handleJsonRpc } from '../rpc/jsonRpc.js'
import type { RemoteContext } from '../rpc/types.js'
import type { Handler, ServeOptions } from './options.js'
import { isAllowedOrigin, readContext } from './request.js'

/** The bytes on the wire of a client's frame with this payload (RFC 6455, section 5.2). */
const frameBytes = ({ length }: Buffer) => length + (length > 65_535 ? 14 : length > 125 ? 8 : 6)

/** Returns the function that counts a write as unread until the system has taken it. */
function meterWrites(socket: WebSocket, meter: Meter) {
  return (bytes: number, write: (done: () => void) => void): void => {
    const cost = bytes + publicLimits.messageOverheadBytes
    if (socket.bufferedAmount > limits.unreadSocketBytes) socket.terminate()
    else if (meter.hold(cost)) write(() => meter.free(cost))
  }
}

function handleSocket(
  dispatcher: Dispatcher,
  socket: WebSocket,
  stream: Duplex,
  request: RemoteContext,
): void {
  const { meter } = request
  const write = meterWrites(socket, meter)
  const send = (text: string) => write(text.length, (done) => socket.send(text, done))
  const drop = () => socket.terminate()
  const connection = new Connection(
    (notification) => {
      if (stream.writable) send(JSON.stringify({ jsonrpc: '2.0', ...notification }))
      else connection.close()
    },
    { caller: request, drop },
  )
  const context = { ...request, connection }

  /** Runs `handle` for a frame, unless its caller is over its share. */
  async function take(payload: Buffer, handle?: () => Promise<void> | void): Promise<void> {
    const { requestOverheadBytes } = publicLimits
    if (!meter.receive(requestOverheadBytes)) return drop()
    await handle?.()
    meter.free(requestOverheadBytes + frameBytes(payload))
  }

  // Bytes count as they arrive, since a message that is never finished takes memory too.
  let chunks = 0
  stream.prependListener('data', ({ length }: Buffer) => {
    chunks++
    if (!meter.receive(length + publicLimits.messageOverheadBytes)) drop()
  })
  socket.on('message', (data: Buffer) =>
    take(data, async () => {
      meter.free(chunks * publicLimits.messageOverheadBytes)
      chunks = 0
      const answer = await handleJsonRpc(dispatcher, data.toString(), context)
      if (answer !== undefined) send(answer)
    }),
  )
  socket.on('ping', (data) =>
    take(data, () => write(data.length, (done) => socket.pong(data, false, done))),
  )
  socket.on('pong', (data) => take(data))
  socket.on('close', () => connection.close())
  // After a bad or oversized frame, `ws` closes the socket with the code that says why.
  socket.on('error', () => connection.close())
}

/** Answers JSON-RPC over WebSockets. */
export function handleWebSockets(
  dispatcher: Dispatcher,
  options: ServeOptions,
): Handler['upgrade'] {
  let sockets: WebSocketServer | undefined
  return async (request, stream, head, visit) => {
    // Loaded for the first socket, since it and the modules of Node's that it needs slow the start.
    const ws = await import('ws')
    sockets ??= new ws.WebSocketServer({
      noServer: true,
      clientTracking: false,
      autoPong: false,
      maxPayload: (dispatcher.isPublic ? publicLimits : limits).bodyBytes,
      verifyClient: ({ req }: { req: IncomingMessage }) => isAllowedOrigin(req, options),
    })
    sockets.handleUpgrade(request, stream, head, (socket) =>
      handleSocket(dispatcher, socket, stream, readContext(request, visit)),
    )
  }
}
