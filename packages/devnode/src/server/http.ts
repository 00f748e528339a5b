import type { IncomingMessage, ServerResponse } from 'node:http'
import { codes, RpcError } from '../errors.js'
import { limits } from '../policy/limits.js'
import type { Dispatcher } from '../rpc/dispatcher.js'
import { encodeError, handleJsonRpc } from '../rpc/jsonRpc.js'
import type { HttpResponse } from '../rpc/types.js'
import type { ServeOptions } from './options.js'
import { isAllowedOrigin, readContext } from './request.js'

const json = (status: number, body: string): HttpResponse => ({
  status,
  contentType: 'application/json',
  body,
})

const errorResponse = (status: number, code: number, message: string) =>
  json(status, encodeError(null, new RpcError(code, message)))

/** The body, or `undefined` as soon as it is too large. The rest is then read and thrown away. */
function readBody(request: IncomingMessage): Promise<string | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = []
    let size = 0
    request.on('data', (chunk: Buffer) => {
      size += chunk.length
      if (size <= limits.bodyBytes) return void chunks.push(chunk)
      chunks.length = 0
      resolve(undefined)
    })
    request.on('end', () => resolve(Buffer.concat(chunks).toString()))
    request.on('error', reject)
  })
}

async function respond(
  dispatcher: Dispatcher,
  options: ServeOptions,
  request: IncomingMessage,
): Promise<HttpResponse> {
  const { method = 'GET' } = request
  if (method === 'OPTIONS') return json(204, '')
  const body = await readBody(request)
  if (body === undefined)
    return errorResponse(413, codes.limitExceeded, `A request may have ${limits.bodyBytes} bytes.`)
  const context = readContext(request, options)
  const routed = await dispatcher
    .route({ ...context, method, body })
    .catch((error) => json(500, encodeError(null, error)))
  if (routed) return routed
  if (method !== 'POST')
    return errorResponse(
      405,
      codes.invalidRequest,
      'This is a JSON-RPC endpoint: send a POST request.',
    )
  const answer = await handleJsonRpc(dispatcher, body, context)
  return answer === undefined ? json(204, '') : json(200, answer)
}

function allowOrigin({ headers, method }: IncomingMessage, response: ServerResponse): void {
  if (headers.origin === undefined) return
  response.setHeader('access-control-allow-origin', headers.origin)
  response.setHeader('vary', 'origin')
  if (method !== 'OPTIONS') return
  response.setHeader('access-control-allow-methods', 'GET, POST')
  response.setHeader(
    'access-control-allow-headers',
    headers['access-control-request-headers'] ?? '*',
  )
  response.setHeader('access-control-max-age', 7200)
}

export async function handleHttp(
  dispatcher: Dispatcher,
  options: ServeOptions,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const isAllowed = isAllowedOrigin(request, options)
  if (isAllowed) allowOrigin(request, response)
  // CORS alone only hides the answer: a page could still send a request that changes the chain.
  const { status, contentType, body } = isAllowed
    ? await respond(dispatcher, options, request)
    : errorResponse(403, codes.invalidRequest, 'Pages of this origin may not use this node.')
  response.statusCode = status
  response.setHeader('content-type', contentType).end(body)
}
