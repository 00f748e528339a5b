import { ctr } from '@noble/ciphers/aes'
import { secp256k1 } from '@noble/curves/secp256k1'
import { hmac } from '@noble/hashes/hmac'
import { sha256 } from '@noble/hashes/sha2'
import { concatBytes, randomBytes } from '@noble/hashes/utils'
import { deriveKeys, ivBytes } from './ecies.js'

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
