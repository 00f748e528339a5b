import { secp256k1 } from '@noble/curves/secp256k1'
import { hkdf } from '@noble/hashes/hkdf'
import { sha256 } from '@noble/hashes/sha2'
import { bytesToHex, type Hex, hexToBytes } from 'viem'
import { invalid } from './errors.js'
import { requestInfo, revisions } from './revisions.js'
import type { Revision } from './types.js'

/** The AES-256 keys of one client and one network. */
export type SessionKeys = { requestKey: Hex; responseKey: Hex }

function secretBytes(privateKey: Hex): string {
  const digits = String(privateKey).slice(2)
  if (secp256k1.utils.isValidPrivateKey(digits)) return digits
  return invalid('private key', 'a secp256k1 key as 32 bytes of 0x hex')
}

/** The compressed secp256k1 public key of a private key. */
export function getPublicKey(privateKey: Hex): Hex {
  return bytesToHex(secp256k1.getPublicKey(secretBytes(privateKey), true))
}

/** The compressed ECDH point of two keys. The public key may lack its `0x`. */
export function getSharedPoint(privateKey: Hex, publicKey: string): Hex {
  const secret = secretBytes(privateKey)
  try {
    return bytesToHex(secp256k1.getSharedSecret(secret, publicKey.replace(/^0x/, ''), true))
  } catch {
    return invalid('public key', 'a point on secp256k1')
  }
}

/**
 * Derives the request and response keys from an ECDH point.
 *
 * @example
 * const { requestKey } = deriveKeys(getSharedPoint(clientKey, networkPublicKey))
 */
export function deriveKeys(sharedPoint: Hex, revision: Revision = 3): SessionKeys {
  const secret = sha256(hexToBytes(sharedPoint))
  const expand = (info: string) => bytesToHex(hkdf(sha256, secret, undefined, info, 32))
  return { requestKey: expand(requestInfo), responseKey: expand(revisions[revision].responseInfo) }
}
