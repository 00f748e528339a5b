import { secp256k1 } from '@noble/curves/secp256k1'
import { sha256 } from '@noble/hashes/sha2'
import { concatBytes } from '@noble/hashes/utils'

export const keyBytes = 65
export const ivBytes = 16
export const tagBytes = 32

/** One round of NIST SP 800-56's concatenation KDF, split as go-ethereum splits it. */
export function deriveKeys(privateKey: Uint8Array, publicKey: Uint8Array) {
  const x = secp256k1.getSharedSecret(privateKey, publicKey, true).subarray(1)
  const material = sha256(concatBytes(Uint8Array.of(0, 0, 0, 1), x))
  return { cipherKey: material.slice(0, 16), macKey: sha256(material.subarray(16)) }
}
