import type { Address, Hex, SignedAuthorization } from 'viem'

/** A wire format, named for the major version of seismic-viem that speaks it. */
export type Revision = 1 | 3 | 4

/**
 * What pays for a transaction's gas. `auto` takes the native balance if that covers the gas and the
 * value, and otherwise the chain's gas token. The others have no fallback.
 */
export type GasPayment = { type: 'auto' } | { type: 'native' } | { type: 'token'; token: Address }

/** The public fields that a ciphertext is bound to. */
export type SealedFields = {
  chainId: number
  nonce: number
  /** `null` for a creation, which only an estimate may be. */
  to: Address | null
  value: bigint
  /** The client's compressed secp256k1 key. */
  encryptionPubkey: Hex
  /** The 12-byte AES-GCM nonce. */
  encryptionNonce: Hex
  /** 0 signs the bytes, and 2 signs EIP-712 typed data. */
  messageVersion: 0 | 2
  recentBlockHash: Hex
  expiresAtBlock: bigint
  signedRead: boolean
}

/** What sealing and opening need to know about a request. */
export type SealMetadata = SealedFields & { sender: Address }

/** An unsigned transaction of type 0x4a. */
export type SeismicTransaction = SealedFields & {
  revision: Revision
  gasPrice: bigint
  gas: bigint
  /** The sealed calldata. */
  input: Hex
  /** EIP-7702 authorisations. Revision 1 can't carry any. */
  authorizationList: readonly SignedAuthorization[]
  /** Revision 4 has this field, with `auto` as its default. Older ones always pay as `auto`. */
  gasPayment?: GasPayment | undefined
}

/** A signature with `r` and `s` as 32 bytes each. */
export type SeismicSignature = { r: Hex; s: Hex; yParity: number }

export type SignedSeismicTransaction = {
  transaction: SeismicTransaction
  signature: SeismicSignature
}
