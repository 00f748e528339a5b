import type { Abi, AbiFunction, Address, Hash, Hex } from 'viem'
import type { SealedRequest } from '../networks/types.js'

/** A finished contract call. It holds the plaintext, so it is for the account's own eyes. */
export type ObservedCall = {
  kind: 'read' | 'write'
  /** The sender. A transparent read has none. */
  account: Address | undefined
  address: Address
  functionName: string
  abi: Abi
  /** The function in the ABI, with its shielded types. */
  abiItem: AbiFunction
  args: readonly unknown[]
  value?: bigint | undefined
  /** The plaintext calldata. */
  data: Hex
  /** Whether it was sent encrypted. */
  shielded: boolean
  /** The shielded call as the chain sees it. It is absent if the call failed before signing. */
  sealed?: SealedRequest | undefined
  /** The names, or else positions, of the shielded arguments that went in the clear. */
  exposed: string[]
  result?: unknown
  hash?: Hash | undefined
  error?: Error | undefined
}
