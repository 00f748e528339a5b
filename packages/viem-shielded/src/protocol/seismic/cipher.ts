import { gcm } from '@noble/ciphers/aes'
import { type Hex, hexToBytes } from 'viem'
import { checkBytes, checkWord } from '../fields.js'
import { encodeAad } from './encodeAad.js'
import type { SealMetadata } from './types.js'

export function cipher(key: Hex, metadata: SealMetadata): ReturnType<typeof gcm> {
  return gcm(
    hexToBytes(checkBytes('AES key', key, 32)),
    hexToBytes(checkWord('encryptionNonce', metadata.encryptionNonce, 12)),
    hexToBytes(encodeAad(metadata)),
  )
}
