import { gcm } from '@noble/ciphers/aes'
import { concatHex, type Hex, hexToBytes } from 'viem'
import { checkBytes } from '../fields.js'
import { encodeAad } from './encodeAad.js'
import type { SealMetadata } from './types.js'

/** The first byte of an envelope. It also ends the associated data. */
export const envelopeVersion = '0x01'

export function envelopeCipher(key: Hex, iv: Hex, metadata: SealMetadata): ReturnType<typeof gcm> {
  return gcm(
    hexToBytes(checkBytes('AES key', key, 32)),
    hexToBytes(checkBytes('iv', iv, 12)),
    hexToBytes(concatHex([encodeAad(metadata), envelopeVersion])),
  )
}
