import { randomBytes } from '@noble/hashes/utils'
import { bytesToHex, concatHex, type Hex, hexToBytes } from 'viem'
import { checkBytes } from '../fields.js'
import { envelopeCipher, envelopeVersion } from './envelope.js'
import type { SealMetadata } from './types.js'

/**
 * Encrypts an answer as newer nodes do: a version byte, a fresh nonce, the ciphertext and its tag.
 * Empty output is wrapped too. `iv` is for test vectors.
 */
export function sealEnvelope(
  responseKey: Hex,
  plaintext: Hex,
  metadata: SealMetadata,
  iv: Hex = bytesToHex(randomBytes(12)),
): Hex {
  const bytes = hexToBytes(checkBytes('plaintext', plaintext))
  const sealed = envelopeCipher(responseKey, iv, metadata).encrypt(bytes)
  return concatHex([envelopeVersion, iv, bytesToHex(sealed)])
}
