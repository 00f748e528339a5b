import { type Hex, keccak256 } from 'viem'

/** The token of a viewing key's compressed public key. Unlike an address, it is the hash's start. */
export function getViewingKeyToken(publicKey: Hex | Uint8Array): Hex {
  return keccak256(publicKey).slice(0, 42) as Hex
}
