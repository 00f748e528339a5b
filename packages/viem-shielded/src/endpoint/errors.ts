import { type Hex, isHex, RawContractError, UserRejectedRequestError } from 'viem'
import { ShieldedError } from '../errors/base.js'
import {
  InsufficientBalanceError,
  NodeUnreachableError,
  RateLimitError,
  RequestFailedError,
  WrongChainError,
} from '../errors/node.js'

type Cause = {
  name?: string
  message?: string
  details?: string
  code?: unknown
  data?: unknown
  status?: number
  headers?: Headers
  retryAfter?: number
}

/** What a transport's error says, without the request that it quotes. */
type Failure = {
  /** The JSON-RPC code. It is absent if no JSON-RPC answer came. */
  code?: number | undefined
  /** The HTTP status. */
  status?: number | undefined
  /** The wait that a rate limit asks for, in milliseconds. */
  retryAfter?: number | undefined
  data?: Hex | undefined
  details: string
  unreachable: boolean
  rateLimited: boolean
}

const rateLimit = /rate.?limit|too many requests|quota|request (count|limit|rate)|compute units/i

/** `Retry-After` is a number of seconds, or a date. */
function readRetryAfter(header: string | null | undefined): number | undefined {
  if (!header) return undefined
  const wait = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now()
  return wait >= 0 ? wait : undefined
}

export function readFailure(error: unknown): Failure {
  const failure: Failure = { details: '', unreachable: false, rateLimited: false }
  for (let next = error; next instanceof Object; next = (next as Error).cause) {
    const cause: Cause = next
    const data = cause.data instanceof Object ? (cause.data as Cause).data : cause.data
    if (isHex(data)) failure.data = data
    if (typeof cause.code === 'number' && cause.code !== -1) failure.code ??= cause.code
    failure.status ??= cause.status
    failure.retryAfter ??= cause.retryAfter ?? readRetryAfter(cause.headers?.get?.('Retry-After'))
    failure.details ||= cause.details || String(cause.message).split('\n')[0] || ''
    failure.unreachable ||= /^(HttpRequest|WebSocketRequest|SocketClosed|Timeout)Error$/.test(
      `${cause.name}`,
    )
    failure.rateLimited ||= cause instanceof RateLimitError
  }
  const { code, status, details } = failure
  // A contract's revert reason may speak of a quota too.
  const isRevert = code === 3 || /revert/i.test(details)
  failure.rateLimited ||= status === 429 || code === 429 || (!isRevert && rateLimit.test(details))
  // Some nodes and wallets echo the request, and a URL may hold an API key.
  failure.details = details.replace(/0x[0-9a-f]{65,}|\b(http|ws)s?:\/\/\S+/gi, '…')
  return failure
}

/** Whether a node refused `eth_getLogs` for too many blocks or logs. Nodes share no code for it. */
export function isRangeTooWide(error: unknown): boolean {
  const { details, rateLimited } = readFailure(error)
  const isTooMuch = /exceed|limit|max|too |more than|up to|greater/i.test(details)
  const isSize = /range|blocks|results|logs|response/i.test(details) && !/head/i.test(details)
  return isTooMuch && isSize && !rateLimited
}

/** Turns whatever a transport or a wallet threw into an error that is safe to log. */
export function toSafeError(error: unknown): Error {
  // viem wraps what is thrown inside its actions.
  for (let cause = error; cause instanceof Error; cause = cause.cause)
    if (cause instanceof ShieldedError || cause instanceof RawContractError) return cause
  const { code, details, unreachable, rateLimited, retryAfter } = readFailure(error)
  if (code === 4001 || /user (rejected|denied)/i.test(details))
    return new UserRejectedRequestError(new Error('Nothing was sent. Try again, and approve it.'))
  if (rateLimited) return new RateLimitError(details, retryAfter)
  if (unreachable) return new NodeUnreachableError(details)
  if (/insufficient (funds|balance for)/i.test(details))
    return new InsufficientBalanceError(details)
  return new RequestFailedError(details, code)
}

/** As {@link toSafeError}, for a request to the node. An error with no JSON-RPC code is no answer. */
export function toNodeError(error: unknown): Error {
  const safe = toSafeError(error)
  const silent = safe instanceof RequestFailedError && [undefined, 4900].includes(safe.code)
  return silent ? new NodeUnreachableError(safe.details) : safe
}

/** As {@link toSafeError}, for a request to a wallet, which may be on another chain. */
export function toWalletError(error: unknown, chainId: number): Error {
  const safe = toSafeError(error)
  const elsewhere =
    safe instanceof RequestFailedError && /chain ?id|target chain/i.test(safe.details)
  return elsewhere ? new WrongChainError('wallet', chainId) : safe
}
