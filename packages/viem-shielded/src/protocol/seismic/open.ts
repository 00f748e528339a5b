import { bytesToHex, type Hex, hexToBytes } from 'viem'
import { ProtocolError } from '../../errors/protocol.js'
import { checkBytes } from '../fields.js'
import { cipher } from './cipher.js'
import type { SealMetadata } from './types.js'

/** Reverses {@link seal}. It throws if the key, the metadata or one bit of the text differs. */
export function open(key: Hex, ciphertext: Hex, metadata: SealMetadata): Hex {
  if (checkBytes('ciphertext', ciphertext) === '0x') return '0x'
  const aes = cipher(key, metadata)
  try {
    return bytesToHex(aes.decrypt(hexToBytes(ciphertext)))
  } catch {
    throw new ProtocolError('Cannot decrypt: the key, the sender or a sealed field differs.')
  }
}

/** Opens a ciphertext with the first key that fits, if any does. */
export function tryOpen(keys: Hex[], ciphertext: Hex, metadata: SealMetadata): Hex | undefined {
  for (const key of keys) {
    try {
      return open(key, ciphertext, metadata)
    } catch {
      // The next key may fit.
    }
  }
  return undefined
}
