import { type Hex, isHex, RawContractError, UserRejectedRequestError } from 'viem'
import { ProtocolError } from '../protocol/errors.js'
import { ShieldedError } from './base.js'
import {
  InsufficientBalanceError,
  NodeUnreachableError,
  RequestFailedError,
  WrongChainError,
} from './node.js'

type Link = { name?: string; message?: string; details?: string; code?: unknown; data?: unknown }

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
    const link: Link = next
    const data = link.data instanceof Object ? (link.data as Link).data : link.data
    if (isHex(data)) failure.data = data
    if (typeof link.code === 'number' && link.code !== -1) failure.code ??= link.code
    failure.details ||= link.details || String(link.message).split('\n')[0] || ''
    failure.unreachable ||= /^(HttpRequest|WebSocketRequest|SocketClosed|Timeout)Error$/.test(
      `${link.name}`,
    )
  }
  // Some nodes and wallets echo the request, and a URL may hold an API key.
  failure.details = failure.details.replace(/0x[0-9a-f]{65,}|\b(http|ws)s?:\/\/\S+/gi, '…')
  return failure
}

/** Turns whatever a transport or a wallet threw into an error that is safe to log. */
export function toSafeError(error: unknown): Error {
  // viem wraps what is thrown inside its actions.
  for (let link = error; link instanceof Error; link = link.cause)
    for (const safe of [ShieldedError, ProtocolError, RawContractError])
      if (link instanceof safe) return link
  const { code, details, unreachable } = readFailure(error)
  if (code === 4001 || /user (rejected|denied)/i.test(details))
    return new UserRejectedRequestError(new Error('Nothing was sent. Try again, and approve it.'))
  if (unreachable) return new NodeUnreachableError(details)
  if (/insufficient funds/i.test(details)) return new InsufficientBalanceError(details)
  return new RequestFailedError(details, code)
}

/** As {@link toSafeError}, for a request to the node: without a JSON-RPC code, it never answered. */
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
