import { codes, limitExceeded, RpcError } from '../errors.js'
import { getFields } from '../getFields.js'
import { pollSockets, timeSliceMs } from '../policy/caller.js'
import { limits, publicLimits } from '../policy/limits.js'
import { type Meter, overRate } from '../policy/traffic.js'
import { toRpcError } from '../toRpcError.js'
import type { Dispatcher } from './dispatcher.js'
import type { RemoteContext } from './types.js'

type Id = string | number | null

export function encodeError(id: Id, error: unknown): string {
  const { code, message, data } = toRpcError(error)
  return JSON.stringify({ jsonrpc: '2.0', id, error: { code, message, data } })
}

/** Where the string that opens at `start` closes, or the text's end. */
function skipString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let backslashes = 0
    while (text[end - backslashes - 1] === '\\') backslashes++
    if (backslashes % 2 === 0) return end
  }
  return text.length
}

/**
 * Counts the values in JSON, and refuses it at the first limit that it passes. This comes before
 * parsing, which is where the time and memory would go.
 */
function countValues(text: string, maxValues: number, maxItems: number): number {
  const isList = /^\s*\[/.test(text)
  let [depth, values, items] = [0, 1, 1]
  for (let index = 0; index < text.length; index++) {
    const character = text[index]
    if (character === '"') index = skipString(text, index)
    else if (character === ']' || character === '}') depth--
    else if (character === '[' || character === '{' || character === ',') {
      if (character !== ',' && ++depth > limits.jsonDepth)
        limitExceeded(`JSON may be nested ${limits.jsonDepth} levels deep.`)
      if (character === ',' && isList && depth === 1 && ++items > maxItems)
        limitExceeded(`A batch may hold ${maxItems} requests.`)
      if (++values > maxValues) limitExceeded(`A request may hold ${maxValues} JSON values.`)
    }
  }
  return values
}

function parseCounted(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch {
    throw new RpcError(codes.parse, 'Parse error: expected JSON in UTF-8.')
  }
}

/** Parses JSON from a client, within the limits on its nesting and its values. */
export function parseJson(text: string): unknown {
  countValues(text, limits.jsonValues, limits.jsonValues)
  return parseCounted(text)
}

/** Runs a method, and resolves to its encoded result. */
type Call = (
  method: string,
  params: unknown,
  encode: (result: unknown) => string,
) => Promise<string>

/** The response, or `undefined` for a notification. */
async function handleRequest(request: unknown, call: Call): Promise<string | undefined> {
  const { id, method, params } = getFields(request)
  const isId = id == null || typeof id === 'string' || typeof id === 'number'
  if (!isId || typeof method !== 'string') {
    const message = 'Invalid request: expected an object with a method, and a text or number id.'
    return encodeError(isId ? (id ?? null) : null, new RpcError(codes.invalidRequest, message))
  }
  const encode = (result: unknown) => JSON.stringify({ jsonrpc: '2.0', id, result })
  const response = await call(method, params, encode).catch((error) =>
    encodeError(id ?? null, error),
  )
  return id === undefined ? undefined : response
}

async function handleBatch(
  requests: unknown[],
  call: Call,
  maxBytes: number,
  meter: Meter,
): Promise<string | undefined> {
  if (requests.length === 0)
    throw new RpcError(codes.invalidRequest, 'Invalid request: empty batch.')
  const skip = async () => limitExceeded('Not run: the answers to this batch are too large.')
  const responses: string[] = []
  let size = 0
  let sliceStart = performance.now()
  for (const request of requests) {
    const response = await handleRequest(request, size > maxBytes ? skip : call)
    if (response) {
      if (!meter.hold(response.length)) return undefined
      responses.push(response)
      size += response.length
    }
    if (performance.now() - sliceStart < timeSliceMs) continue
    await pollSockets()
    sliceStart = performance.now()
  }
  meter.free(size)
  return responses.length > 0 ? `[${responses.join()}]` : undefined
}

/** Answers a JSON-RPC request or batch. It never throws; `undefined` means no answer is due. */
export async function handleJsonRpc(
  dispatcher: Dispatcher,
  text: string,
  context: RemoteContext,
): Promise<string | undefined> {
  const { isPublic } = dispatcher
  const { meter } = context
  const call: Call = (method, params, encode) =>
    dispatcher.call(method, params, context, encode) as Promise<string>
  let received = 0
  try {
    const { jsonValues } = isPublic ? publicLimits : limits
    const cost = countValues(text, jsonValues, limits.batchLength) * publicLimits.valueOverheadBytes
    if (!meter.receive(cost)) limitExceeded(overRate)
    received = cost
    const body = parseCounted(text)
    if (!Array.isArray(body)) return await handleRequest(body, call)
    const maxBytes = isPublic ? publicLimits.answerBytes : limits.batchResponseBytes
    return await handleBatch(body, call, maxBytes, meter)
  } catch (error) {
    return encodeError(null, error)
  } finally {
    meter.free(received)
  }
}
