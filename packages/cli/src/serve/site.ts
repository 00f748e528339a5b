import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Handler } from '@shieldkit/devnode/internal'
import { warn } from '../utils/log.js'

export const healthPath = '/healthz'

export function sendText(response: ServerResponse, status: number, text: string): void {
  const headers = { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' }
  response.writeHead(status, headers).end(`${text}\n`)
}

/** All that is on the one port. Each part is added once it is ready for visitors. */
export class Site implements Handler {
  /** By the path that each is mounted at. */
  readonly nodes: Map<string, Handler> = new Map()
  app: Handler | undefined
  #expectsProxy: boolean

  constructor({ trustProxy = false }) {
    this.#expectsProxy = trustProxy
  }

  request: Handler['request'] = async (request, response, visit) => {
    if (!request.url?.startsWith('/')) return sendText(response, 400, 'Ask for a path.')
    if (request.headers['x-forwarded-for'] && !this.#expectsProxy) {
      this.#expectsProxy = true
      warn(
        "Warning: a request came through a proxy. If this site is behind one, add --trust-proxy, or all its visitors share one caller's limits.",
      )
    }
    if (this.app && request.url.split('?')[0] === healthPath) return sendText(response, 200, 'ok')
    const handler = this.#route(request)
    if (handler) return handler.request(request, response, visit)
    response.setHeader('retry-after', 5)
    sendText(response, 503, 'This site is starting or stopping. Try again in a moment.')
  }

  upgrade: Handler['upgrade'] = async (request, stream, head, visit) => {
    const handler = request.url?.startsWith('/') ? this.#route(request) : undefined
    if (handler) await handler.upgrade(request, stream, head, visit)
    else stream.destroy()
  }

  /** A node gets its requests as if it had a port of its own, without the path that led to it. */
  #route(request: IncomingMessage): Handler | undefined {
    const [, path = '', rest] = /^(\/rpc\/[\w-]+)(?:\/|(?=\?)|$)(.*)$/.exec(`${request.url}`) ?? []
    const node = this.nodes.get(path)
    if (node) request.url = `/${rest}`
    return node ?? this.app
  }
}
