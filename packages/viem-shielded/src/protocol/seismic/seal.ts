import { bytesToHex, type Hex, hexToBytes } from 'viem'
import { checkBytes } from '../fields.js'
import { cipher } from './cipher.js'
import type { SealMetadata } from './types.js'

/**
 * Encrypts calldata, or the answer to it, with AES-256-GCM. Empty plaintext stays empty.
 *
 * @example
 * const input = seal(requestKey, calldata, { ...transaction, sender })
 */
export function seal(key: Hex, plaintext: Hex, metadata: SealMetadata): Hex {
  if (checkBytes('plaintext', plaintext) === '0x') return '0x'
  return bytesToHex(cipher(key, metadata).encrypt(hexToBytes(plaintext)))
}
