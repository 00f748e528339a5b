import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'

type Answer = { status: number; body?: string; headers?: Record<string, string> }

/** A second address for a served node, which records each request and can fail. */
export async function startProxy(target: string) {
  const proxy = {
    url: '',
    /** The path and the body of each request. */
    seen: [] as string[],
    /** Gives an answer in place of the node's. `forward` has the node run the request. */
    intercept: (
      _request: string,
      _forward: () => Promise<Answer>,
    ): Answer | Promise<Answer> | undefined => undefined,
    setDown(isDown: boolean) {
      proxy.intercept = () => (isDown ? { status: 502 } : undefined)
    },
  }
  const server = createServer(async (request, response) => {
    const body = await text(request)
    const seen = `${request.url} ${body}`
    proxy.seen.push(seen)
    async function forward(): Promise<Answer> {
      const headers = { 'content-type': 'application/json' }
      const answer = await fetch(
        target + request.url,
        body ? { method: 'POST', body, headers } : {},
      )
      const type = `${answer.headers.get('content-type')}`
      return { status: answer.status, body: await answer.text(), headers: { 'content-type': type } }
    }
    const answer = await (proxy.intercept(seen, forward) ??
      forward().catch(() => ({ status: 502 }) as Answer))
    response.writeHead(answer.status, answer.headers).end(answer.body)
  }).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close().closeAllConnections())
  await once(server, 'listening')
  proxy.url = `http://127.0.0.1:${(server.address() as { port: number }).port}`
  return proxy
}
