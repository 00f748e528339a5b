import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import type { Duplex } from 'node:stream'
import { toClient } from '../policy/caller.js'
import { publicLimits, shares } from '../policy/limits.js'
import { type Meter, Traffic, unmetered } from '../policy/traffic.js'
import { sendOverRate } from './http.js'
import type { Handler, ListenOptions } from './options.js'
import { readClient } from './request.js'

/**
 * Passes a server's requests on to a handler, each with its caller. On a public server they first
 * count against that caller's shares. Returns the function that drops the upgraded sockets.
 */
export function admit(server: Server, handler: Handler, options: ListenOptions): () => void {
  const { isPublic, trustProxy } = options
  const traffic = isPublic ? new Traffic() : undefined
  const upgraded = new Set<Duplex>()
  /** The requests in progress on each socket. Node closes no response that waits behind another. */
  const unfinished = new WeakMap<Duplex, Set<() => void>>()

  // A proxy's sockets are nobody's, so there each request in progress counts as its caller's socket.
  if (traffic && trustProxy) server.maxConnections = 2 * shares.sockets.total
  if (traffic)
    server.on('connection', (socket) => {
      const finishers = new Set<() => void>()
      unfinished.set(socket, finishers)
      if (!trustProxy)
        finishers.add(
          traffic.openSocket(toClient(socket.remoteAddress ?? ''), () => socket.destroy()),
        )
      socket.once('close', () => {
        for (const finish of finishers) finish()
      })
    })

  /** The request's meter, or `undefined` if its caller has no room for it. */
  function open(client: string, socket: Duplex, response?: ServerResponse): Meter | undefined {
    if (!traffic) return unmetered
    const drop = () => void socket.destroy()
    const closeSocket = trustProxy ? traffic.openSocket(client, drop) : undefined
    const meter = traffic.openMeter(client, drop)
    function finish(): void {
      unfinished.get(socket)?.delete(finish)
      closeSocket?.()
      meter.close()
    }
    unfinished.get(socket)?.add(finish)
    response?.once('close', finish)
    return !socket.destroyed && meter.receive(publicLimits.requestOverheadBytes) ? meter : undefined
  }

  server.on('request', (request: IncomingMessage, response: ServerResponse) => {
    const client = readClient(request, options)
    const meter = open(client, request.socket, response)
    if (!meter) return sendOverRate(response)
    handler.request(request, response, { client, meter }).catch(() => response.destroy())
  })

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy())
    const client = readClient(request, options)
    const meter = open(client, socket)
    if (!meter) return void socket.destroy()
    upgraded.add(socket.once('close', () => upgraded.delete(socket)))
    handler.upgrade(request, socket, head, { client, meter }).catch(() => socket.destroy())
  })

  return () => {
    for (const socket of upgraded) socket.destroy()
  }
}
