import { type Hex, isHex, RawContractError, UserRejectedRequestError } from 'viem'
import { ShieldedError } from './base.js'
import {
  InsufficientBalanceError,
  NodeUnreachableError,
  RequestFailedError,
  WrongChainError,
} from './node.js'

type Cause = { name?: string; message?: string; details?: string; code?: unknown; data?: unknown }

/** What a transport's error says, without the request that it quotes. */
type Failure = {
  /** The JSON-RPC code. It is absent if no JSON-RPC answer came. */
  code: number | undefined
  details: string
  data: Hex | undefined
  unreachable: boolean
}

export function readFailure(error: unknown): Failure {
  const failure: Failure = { code: undefined, details: '', data: undefined, unreachable: false }
  for (let next = error; next instanceof Object; next = (next as Error).cause) {
    const cause: Cause = next
    const data = cause.data instanceof Object ? (cause.data as Cause).data : cause.data
    if (isHex(data)) failure.data = data
    if (typeof cause.code === 'number' && cause.code !== -1) failure.code ??= cause.code
    failure.details ||= cause.details || String(cause.message).split('\n')[0] || ''
    failure.unreachable ||= /^(HttpRequest|WebSocketRequest|SocketClosed|Timeout)Error$/.test(
      `${cause.name}`,
    )
  }
  // Some nodes and wallets echo the request, and a URL may hold an API key.
  failure.details = failure.details.replace(/0x[0-9a-f]{65,}|\b(http|ws)s?:\/\/\S+/gi, '…')
  return failure
}

/** Turns whatever a transport or a wallet threw into an error that is safe to log. */
export function toSafeError(error: unknown): Error {
  // viem wraps what is thrown inside its actions.
  for (let cause = error; cause instanceof Error; cause = cause.cause)
    if (cause instanceof ShieldedError || cause instanceof RawContractError) return cause
  const { code, details, unreachable } = readFailure(error)
  if (code === 4001 || /user (rejected|denied)/i.test(details))
    return new UserRejectedRequestError(new Error('Nothing was sent. Try again, and approve it.'))
  if (unreachable) return new NodeUnreachableError(details)
  if (/insufficient funds/i.test(details)) return new InsufficientBalanceError(details)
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
