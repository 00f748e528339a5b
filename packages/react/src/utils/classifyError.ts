import { NodeUnreachableError, RequestFailedError } from '@shieldkit/viem-shielded'
import {
  BaseError,
  ContractFunctionRevertedError,
  HttpRequestError,
  RpcRequestError,
  SocketClosedError,
  TimeoutError,
  WebSocketRequestError,
} from 'viem'

function hasCause(error: unknown, kind: abstract new (...args: never[]) => Error): boolean {
  return error instanceof BaseError && error.walk((cause) => cause instanceof kind) !== null
}

export function isUnreachable(error: unknown): boolean {
  return hasCause(error, NodeUnreachableError)
}

export function isRevert(error: unknown): boolean {
  return hasCause(error, ContractFunctionRevertedError)
}

/** Rethrows the failure of one of viem's own actions, without the URL and request that it quotes. */
export function throwSafely(error: unknown): never {
  const silences = [HttpRequestError, SocketClosedError, TimeoutError, WebSocketRequestError]
  if (silences.some((kind) => hasCause(error, kind))) throw new NodeUnreachableError()
  if (!hasCause(error, RpcRequestError)) throw error
  const { details, code } = error as RpcRequestError
  throw new RequestFailedError(details, code)
}

export function toError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown))
}

/** An error's summary, without the details and version that viem's errors add. */
export function toMessage(thrown: unknown): string {
  return thrown instanceof BaseError ? thrown.shortMessage : toError(thrown).message
}
