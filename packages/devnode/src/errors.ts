import type { Hex } from 'viem'

/** A refusal whose message is safe to show: it holds no key and no private value. */
export class DevnodeError extends Error {
  override name = 'DevnodeError'
}

/** A JSON-RPC error, in the shape that EIP-1193 providers throw. */
export class RpcError extends DevnodeError {
  override name = 'RpcError'
  readonly code: number
  readonly data: Hex | undefined

  constructor(code: number, message: string, data?: Hex | undefined) {
    super(message)
    this.code = code
    this.data = data
  }
}

/** The codes of JSON-RPC 2.0, EIP-1474, EIP-1193 and EIP-7966 that the node uses. */
export const codes = {
  reverted: 3,
  receiptTimeout: 4,
  disconnected: 4900,
  refused: -32000,
  limitExceeded: -32005,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  parse: -32700,
} as const

/** Throws error -32000, for a request that is well formed but cannot be carried out. */
export function refuse(message: string): never {
  throw new RpcError(codes.refused, message)
}

export function invalidParams(message: string): never {
  throw new RpcError(codes.invalidParams, message)
}

export function limitExceeded(message: string): never {
  throw new RpcError(codes.limitExceeded, message)
}
