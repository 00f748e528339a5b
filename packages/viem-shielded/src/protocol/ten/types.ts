import type { Address, Hex } from 'viem'

/** How an account vouches for a viewing key: with typed data, or with EIP-191 text. */
export type ViewingKeySignatureType = 'EIP712' | 'Personal'

/** What is signed. `token` is 0x and 40 lower-case hex digits. */
export type ViewingKeyClaim = { token: Hex; chainId: number }

export type ViewingKeyTypedData = {
  domain: { name: string; version: string; chainId: number; verifyingContract: Address }
  types: { Authentication: [{ name: 'Encryption Token'; type: 'address' }] }
  primaryType: 'Authentication'
  message: { 'Encryption Token': Address }
}
