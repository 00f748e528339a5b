import { type Address, type Hex, hashMessage, hashTypedData, keccak256, zeroAddress } from 'viem'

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

/** The token of a viewing key's compressed public key. Unlike an address, it is the hash's start. */
export function getViewingKeyToken(publicKey: Hex | Uint8Array): Hex {
  return keccak256(publicKey).slice(0, 42) as Hex
}

/** What an account signs for the type `EIP712`. */
export function getViewingKeyTypedData({ token, chainId }: ViewingKeyClaim): ViewingKeyTypedData {
  return {
    domain: { name: 'Ten', version: '1.0', chainId, verifyingContract: zeroAddress },
    types: { Authentication: [{ name: 'Encryption Token', type: 'address' }] },
    primaryType: 'Authentication',
    message: { 'Encryption Token': token },
  }
}

/** What an account signs for the type `Personal`. */
export function getViewingKeyText({ token, chainId }: ViewingKeyClaim): string {
  return `Token: ${token.slice(2).toUpperCase()} on chain: ${chainId} version: 1`
}

/** The hash from which a signature of either type recovers its account. */
export function getViewingKeyDigest(claim: ViewingKeyClaim, type: ViewingKeySignatureType): Hex {
  return type === 'Personal'
    ? hashMessage(getViewingKeyText(claim))
    : hashTypedData(getViewingKeyTypedData(claim))
}
