import { once } from 'node:events'
import { request as httpRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http'
import { type AddressInfo, connect, createServer } from 'node:net'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Handler } from '@shieldkit/devnode/internal'
import { warn } from '../utils/log.js'
import { sendText } from './site.js'

const host = '127.0.0.1'

export async function findFreePort(): Promise<number> {
  const server = createServer().listen(0, host)
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

/** Resolves once the app's server takes connections. */
export async function waitForPort(port: number): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    const socket = connect(port, host)
    const isOpen = await once(socket, 'connect').then(Boolean, () => false)
    socket.destroy()
    if (isOpen) return
    if (attempt === 150)
      warn(`Still waiting for the app's server. It must listen on ${host}, at the port in PORT.`)
    await sleep(200)
  }
}

/** The headers that describe one connection, and so must not be passed on to the next. */
function withoutHopHeaders(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  const { connection: _, 'keep-alive': __, upgrade: ___, ...rest } = headers
  return rest
}

/** Passes requests and WebSockets on to the app's own server. */
export function proxyTo(port: number, trustProxy: boolean): Handler {
  function forward(request: IncomingMessage, headers: IncomingHttpHeaders) {
    // With no proxy in front, these come from the visitor, and the app must not believe them.
    const forwarded = !trustProxy && {
      'x-forwarded-for': request.socket.remoteAddress ?? '',
      'x-forwarded-host': request.headers.host ?? '',
      'x-forwarded-proto': 'http',
    }
    const { method, url: path } = request
    // A kept connection could be closed by the app just as it is used again.
    return httpRequest({
      host,
      port,
      method,
      path,
      headers: { ...headers, ...forwarded },
      agent: false,
    })
  }

  return {
    async request(request, response) {
      const outgoing = forward(request, withoutHopHeaders(request.headers))
      const abort = () => outgoing.destroy()
      request.on('error', abort).pipe(outgoing.on('error', abort))
      response.once('close', abort)
      const [answer]: IncomingMessage[] = await once(outgoing, 'response').catch(() => [])
      if (!answer) return sendText(response, 502, "The app's server did not answer.")
      response.writeHead(answer.statusCode ?? 502, withoutHopHeaders(answer.headers))
      await pipeline(answer, response)
    },
    async upgrade(request, stream, head) {
      const outgoing = forward(request, request.headers).on('response', () => stream.destroy())
      stream.once('close', () => outgoing.destroy())
      const [answer, socket, answerHead] = await once(outgoing.end(), 'upgrade')
      const lines = (answer as IncomingMessage).rawHeaders.map(
        (text, index) => text + (index % 2 ? '\r\n' : ': '),
      )
      stream.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join('')}\r\n`)
      stream.write(answerHead)
      socket.write(head)
      socket.on('error', () => stream.destroy())
      stream.once('close', () => socket.destroy())
      stream.pipe(socket).pipe(stream)
    },
  }
}
