import type { IncomingMessage, ServerResponse } from 'node:http'
import { codes, RpcError } from '../errors.js'
import { limits, publicLimits } from '../policy/limits.js'
import { type Meter, overRate } from '../policy/traffic.js'
import type { Dispatcher } from '../rpc/dispatcher.js'
import { encodeError, handleJsonRpc } from '../rpc/jsonRpc.js'
import type { HttpResponse } from '../rpc/types.js'
import type { ServeOptions, Visit } from './options.js'
import { isAllowedOrigin, readContext } from './request.js'

const json = (status: number, body: string): HttpResponse => ({
  status,
  contentType: 'application/json',
  body,
})

const errorResponse = (status: number, code: number, message: string) =>
  json(status, encodeError(null, new RpcError(code, message)))

const tooManyRequests = errorResponse(429, codes.limitExceeded, overRate)

function send(response: ServerResponse, { status, contentType, body }: HttpResponse): void {
  response.statusCode = status
  if (status === 429) response.setHeader('retry-after', 1)
  response.setHeader('content-type', contentType).end(body)
}

export function sendOverRate(response: ServerResponse): void {
  // A page of another origin must be able to read this, or it would take the node to be down.
  response.setHeader('access-control-allow-origin', '*')
  send(response, tooManyRequests)
}

/** The body, or the refusal as soon as it is too large. The rest is then read and thrown away. */
function readBody(
  request: IncomingMessage,
  maxBytes: number,
  meter: Meter,
): Promise<string | HttpResponse> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = []
    let size = 0
    function refuse(refusal: HttpResponse): void {
      chunks.length = 0
      request.off('data', take).resume()
      resolve(refusal)
    }
    function take(chunk: Buffer): void {
      size += chunk.length
      if (size > maxBytes)
        refuse(errorResponse(413, codes.limitExceeded, `A request may have ${maxBytes} bytes.`))
      // A body can be sent in chunks of one byte, each of which takes far more to keep.
      else if (meter.receive(chunk.length + publicLimits.messageOverheadBytes)) chunks.push(chunk)
      else refuse(tooManyRequests)
    }
    request.on('data', take)
    request.on('end', () => resolve(Buffer.concat(chunks.splice(0)).toString()))
    request.on('error', reject)
  })
}

async function respond(
  dispatcher: Dispatcher,
  request: IncomingMessage,
  visit: Visit,
): Promise<HttpResponse> {
  const { method = 'GET' } = request
  if (method === 'OPTIONS') return json(204, '')
  const { bodyBytes } = dispatcher.isPublic ? publicLimits : limits
  const body = await readBody(request, bodyBytes, visit.meter)
  if (typeof body !== 'string') return body
  const context = readContext(request, visit)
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
  visit: Visit,
): Promise<void> {
  const isAllowed = isAllowedOrigin(request, options)
  if (isAllowed) allowOrigin(request, response)
  // CORS alone only hides the answer: a page could still send a request that changes the chain.
  const answer = isAllowed
    ? await respond(dispatcher, request, visit)
    : errorResponse(403, codes.invalidRequest, 'Pages of this origin may not use this node.')
  if (answer.status >= 400 || visit.meter.hold(answer.body.length)) send(response, answer)
}
