import { LoadError } from '@shieldkit/evm/internal'
import { codes, DevnodeError, RpcError } from './errors.js'

/** Replaces the message of an error that we did not word, because it might quote a private value. */
export function toRpcError(error: unknown): RpcError {
  if (error instanceof RpcError) return error
  const isSafe = error instanceof DevnodeError || error instanceof LoadError
  const message = isSafe ? error.message : 'Internal error in the dev node.'
  return Object.assign(new RpcError(codes.internal, message), { cause: error })
}
