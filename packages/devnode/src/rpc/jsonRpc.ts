import { codes, RpcError } from '../errors.js'
import { getFields } from '../getFields.js'
import { pollSockets, timeSliceMs } from '../policy/caller.js'
import { limits } from '../policy/limits.js'
import { toRpcError } from '../toRpcError.js'
import type { Dispatcher } from './dispatcher.js'
import type { RequestContext } from './types.js'

type Id = string | number | null

export function encodeError(id: Id, error: unknown): string {
  const { code, message, data } = toRpcError(error)
  return JSON.stringify({ jsonrpc: '2.0', id, error: { code, message, data } })
}

function isTooDeep(text: string): boolean {
  let depth = 0
  let inString = false
  for (let index = 0; index < text.length && depth <= limits.jsonDepth; index++) {
    const character = text[index]
    if (character === '"') inString = !inString
    else if (inString) index += character === '\\' ? 1 : 0
    else if (character === '[' || character === '{') depth++
    else if (character === ']' || character === '}') depth--
  }
  return depth > limits.jsonDepth
}

/** Parses JSON from a client, within the limit on nesting. */
export function parseJson(text: string): unknown {
  if (isTooDeep(text))
    throw new RpcError(codes.limitExceeded, `JSON may be nested ${limits.jsonDepth} levels deep.`)
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch {
    throw new RpcError(codes.parse, 'Parse error: expected JSON in UTF-8.')
  }
}

/** The response, or `undefined` for a notification. */
async function handleRequest(
  request: unknown,
  call: (method: unknown, params: unknown) => Promise<unknown>,
): Promise<string | undefined> {
  const { id, method, params } = getFields(request)
  const isId = id == null || typeof id === 'string' || typeof id === 'number'
  if (!isId || typeof method !== 'string') {
    const message = 'Invalid request: expected an object with a method, and a text or number id.'
    return encodeError(isId ? (id ?? null) : null, new RpcError(codes.invalidRequest, message))
  }
  const response = await call(method, params).then(
    (result) => JSON.stringify({ jsonrpc: '2.0', id, result }),
    (error) => encodeError(id ?? null, error),
  )
  return id === undefined ? undefined : response
}

async function handleBatch(
  requests: unknown[],
  call: (method: unknown, params: unknown) => Promise<unknown>,
): Promise<string | undefined> {
  if (requests.length === 0)
    throw new RpcError(codes.invalidRequest, 'Invalid request: empty batch.')
  if (requests.length > limits.batchLength)
    throw new RpcError(codes.limitExceeded, `A batch may hold ${limits.batchLength} requests.`)
  const skip = async () => {
    throw new RpcError(codes.limitExceeded, 'Not run: the answers to this batch are too large.')
  }
  const responses: string[] = []
  let size = 0
  let sliceStart = performance.now()
  for (const request of requests) {
    const response = await handleRequest(request, size > limits.batchResponseBytes ? skip : call)
    if (response) responses.push(response)
    size += response?.length ?? 0
    if (performance.now() - sliceStart < timeSliceMs) continue
    await pollSockets()
    sliceStart = performance.now()
  }
  return responses.length > 0 ? `[${responses.join()}]` : undefined
}

/** Answers a JSON-RPC request or batch. It never throws; `undefined` means no answer is due. */
export async function handleJsonRpc(
  dispatcher: Dispatcher,
  text: string,
  context: RequestContext,
): Promise<string | undefined> {
  const call = (method: unknown, params: unknown) => dispatcher.call(method, params, context)
  try {
    const body = parseJson(text)
    return await (Array.isArray(body) ? handleBatch(body, call) : handleRequest(body, call))
  } catch (error) {
    return encodeError(null, error)
  }
}
