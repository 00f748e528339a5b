import { ctr } from '@noble/ciphers/aes'
import { equalBytes } from '@noble/ciphers/utils'
import { hmac } from '@noble/hashes/hmac'
import { sha256 } from '@noble/hashes/sha2'
import { deriveKeys, ivBytes, keyBytes, tagBytes } from './ecies.js'

/**
 * Opens what {@link eciesEncrypt} made. It gives `undefined` if that was for another key, or altered.
 *
 * @example
 * const message = eciesDecrypt(viewingKeySecret, sealed)
 */
export function eciesDecrypt(privateKey: Uint8Array, sealed: Uint8Array): Uint8Array | undefined {
  if (sealed.length < keyBytes + ivBytes + tagBytes) return undefined
  const body = sealed.slice(keyBytes, -tagBytes)
  try {
    const { cipherKey, macKey } = deriveKeys(privateKey, sealed.subarray(0, keyBytes))
    if (!equalBytes(hmac(sha256, macKey, body), sealed.subarray(-tagBytes))) return undefined
    return ctr(cipherKey, body.slice(0, ivBytes)).decrypt(body.subarray(ivBytes))
  } catch {
    // The sender's key is no point of the curve.
    return undefined
  }
}
