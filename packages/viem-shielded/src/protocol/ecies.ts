import { ctr } from '@noble/ciphers/aes'
import { equalBytes } from '@noble/ciphers/utils'
import { secp256k1 } from '@noble/curves/secp256k1'
import { hmac } from '@noble/hashes/hmac'
import { sha256 } from '@noble/hashes/sha2'
import { concatBytes, randomBytes } from '@noble/hashes/utils'

const keyBytes = 65
const ivBytes = 16
const tagBytes = 32

/** One round of NIST SP 800-56's concatenation KDF, split as go-ethereum splits it. */
function deriveKeys(privateKey: Uint8Array, publicKey: Uint8Array) {
  const x = secp256k1.getSharedSecret(privateKey, publicKey, true).subarray(1)
  const material = sha256(concatBytes(Uint8Array.of(0, 0, 0, 1), x))
  return { cipherKey: material.slice(0, 16), macKey: sha256(material.subarray(16)) }
}

/**
 * Encrypts to a secp256k1 key with go-ethereum's ECIES, as TEN does. `fixed` is for test vectors.
 *
 * @example
 * const sealed = eciesEncrypt(enclavePublicKey, stringToBytes(json))
 */
export function eciesEncrypt(
  publicKey: Uint8Array,
  message: Uint8Array,
  fixed?: { ephemeralKey: Uint8Array; iv: Uint8Array } | undefined,
): Uint8Array {
  const { ephemeralKey = secp256k1.utils.randomPrivateKey(), iv = randomBytes(ivBytes) } =
    fixed ?? {}
  const { cipherKey, macKey } = deriveKeys(ephemeralKey, publicKey)
  const body = concatBytes(iv, ctr(cipherKey, iv).encrypt(message))
  return concatBytes(secp256k1.getPublicKey(ephemeralKey, false), body, hmac(sha256, macKey, body))
}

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
