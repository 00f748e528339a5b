import { gcm } from '@noble/ciphers/aes'
import { randomBytes } from '@noble/hashes/utils'
import { bytesToHex, type Hex, hexToBytes, toRlp } from 'viem'
import { ProtocolError } from './errors.js'
import { checkBytes, checkWord, minimal } from './fields.js'
import type { SealedFields, SealMetadata } from './types.js'

/** The six fields that the AAD and the transaction both hold, in this order. */
export function encodeSeismicFields(fields: SealedFields): Hex[] {
  return [
    fields.encryptionPubkey,
    minimal(fields.encryptionNonce),
    minimal(fields.messageVersion),
    fields.recentBlockHash,
    minimal(fields.expiresAtBlock),
    minimal(fields.signedRead),
  ]
}

/** The associated data that binds a ciphertext to its sender and its transaction. */
export function encodeAad(metadata: SealMetadata): Hex {
  const { sender, chainId, nonce, to, value } = metadata
  const head = [sender, minimal(chainId), minimal(nonce), to ?? '0x', minimal(value)]
  return toRlp([...head, ...encodeSeismicFields(metadata)])
}

function cipher(key: Hex, metadata: SealMetadata): ReturnType<typeof gcm> {
  return gcm(
    hexToBytes(checkBytes('AES key', key, 32)),
    hexToBytes(checkWord('encryptionNonce', metadata.encryptionNonce, 12)),
    hexToBytes(encodeAad(metadata)),
  )
}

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

/** A random nonce. Its first byte is never zero, as peers disagree on how to encode one. */
export function randomEncryptionNonce(): Hex {
  const nonce = randomBytes(12)
  return nonce[0] === 0 ? randomEncryptionNonce() : bytesToHex(nonce)
}
