import { type Hash, RawContractError, UserRejectedRequestError } from 'viem'
import { ShieldedError } from '../errors/base.js'
import {
  InsufficientBalanceError,
  NodeUnreachableError,
  RateLimitError,
  RequestFailedError,
  WrongChainError,
} from '../errors/node.js'
import { isFailure, readFailure } from './failures.js'

/** Turns whatever a transport or a wallet threw into an error that is safe to log. */
export function toSafeError(error: unknown): Error {
  // viem wraps what is thrown inside its actions.
  for (let cause = error; cause instanceof Error; cause = cause.cause)
    if (cause instanceof ShieldedError || cause instanceof RawContractError) return cause
  const { kind, code, details, isUnreachable, retryAfter, remedy } = readFailure(error)
  if (kind === 'userRejected')
    return new UserRejectedRequestError(new Error('Nothing was sent. Try again, and approve it.'))
  if (kind === 'rateLimited') return new RateLimitError(details, retryAfter)
  if (isUnreachable) return new NodeUnreachableError(details)
  if (kind === 'unfunded') return new InsufficientBalanceError(details)
  return new RequestFailedError(details, code, undefined, remedy)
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
  const elsewhere = safe instanceof RequestFailedError && isFailure(safe, 'wrongChain')
  return elsewhere ? new WrongChainError('wallet', chainId) : safe
}

/** Whether a safe error is no node's verdict on the request: it was lost, limited or timed out. */
export function isUnanswered(error: unknown): boolean {
  return error instanceof NodeUnreachableError || isFailure(error, 'rateLimited', 'unanswered')
}

/** Gives `undefined` for a method or a block that the node does not have. */
export function orUnsupported(error: unknown): undefined {
  const safe = toNodeError(error)
  if (!(safe instanceof RequestFailedError) || safe.code === -32603) throw safe
}

/** The same failure, saying that the write may still run. */
export function withUnknownOutcome(error: unknown, hash: Hash): Error {
  const { details, code, retryAfter } = readFailure(error)
  if (error instanceof RateLimitError) return new RateLimitError(details, retryAfter, hash)
  if (error instanceof NodeUnreachableError) return new NodeUnreachableError(details, hash)
  return new RequestFailedError(details, code, hash)
}
