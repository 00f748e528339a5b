import type { Address, Hex } from 'viem'

/** A refusal whose message is safe to show: it holds no key and no private value. */
export class DevnodeError extends Error {
  override name = 'DevnodeError'
}

/** Why a request was refused, so that a profile can say it in a real node's words. It is public. */
export type Refusal =
  | { reason: 'funds'; native: bigint; cost: bigint }
  | { reason: 'gas-token'; token: Address }
  | { reason: 'intrinsic-gas'; gas: bigint; minimum: bigint }
  | { reason: 'block-gas' | 'initcode-size' | 'pool-full' | 'key-boundary' | 'read-nonce' }

/** Revert data, or the fields that some refusals have. */
export type ErrorData = Hex | Record<string, string | number>

/** A JSON-RPC error, in the shape that EIP-1193 providers throw. */
export class RpcError extends DevnodeError {
  override name = 'RpcError'
  readonly code: number
  readonly data: ErrorData | undefined
  declare readonly refusal?: Refusal | undefined

  constructor(code: number, message: string, data?: ErrorData | undefined) {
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

/** The refusal holds bigints, so it is kept out of the error's JSON. */
const withRefusal = (error: RpcError, value: Refusal | undefined) =>
  Object.defineProperty(error, 'refusal', { value })

/** Throws error -32000, for a request that is well formed but cannot be carried out. */
export function refuse(message: string, refusal?: Refusal | undefined): never {
  throw withRefusal(new RpcError(codes.refused, message), refusal)
}

export function invalidParams(message: string): never {
  throw new RpcError(codes.invalidParams, message)
}

export function limitExceeded(message: string, refusal?: Refusal | undefined): never {
  throw withRefusal(new RpcError(codes.limitExceeded, message), refusal)
}
