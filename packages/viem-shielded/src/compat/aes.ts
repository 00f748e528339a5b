import { gcm } from '@noble/ciphers/aes'
import { bytesToHex, type Hex, hexToBytes, numberToHex, size, slice } from 'viem'
import { invalid, ProtocolError } from '../errors/protocol.js'
import { checkBytes, checkUint } from '../protocol/fields.js'

/** 12 bytes, or an integer of at most 64 bits. */
export type EncryptionNonce = number | bigint | Hex

const nonceSize = 12

/** AES-256-GCM under one key. Empty data stays empty. */
export class AesGcmCrypto {
  readonly #key: Uint8Array

  constructor(key: Hex) {
    this.#key = hexToBytes(checkBytes('AES key', key, 32))
  }

  createNonce(counter: number | bigint): Hex {
    return numberToHex(checkUint('nonce', counter, 64), { size: nonceSize })
  }

  async encrypt(
    plaintext: Hex | null | undefined,
    nonce: EncryptionNonce,
    aad?: Uint8Array,
  ): Promise<Hex> {
    if (!plaintext || plaintext === '0x') return '0x'
    return bytesToHex(
      this.#open(nonce, aad).encrypt(hexToBytes(checkBytes('plaintext', plaintext))),
    )
  }

  async decrypt(
    ciphertext: Hex | null | undefined,
    nonce: EncryptionNonce,
    aad?: Uint8Array,
  ): Promise<Hex> {
    if (!ciphertext || ciphertext === '0x') return '0x'
    const cipher = this.#open(nonce, aad)
    const bytes = hexToBytes(checkBytes('ciphertext', ciphertext))
    try {
      return bytesToHex(cipher.decrypt(bytes))
    } catch {
      throw new ProtocolError('The ciphertext does not open. Check the key, the nonce and the AAD.')
    }
  }

  #open(nonce: EncryptionNonce, aad: Uint8Array | undefined): ReturnType<typeof gcm> {
    const hex =
      typeof nonce === 'string' ? checkBytes('nonce', nonce, nonceSize) : this.createNonce(nonce)
    return gcm(this.#key, hexToBytes(hex), aad)
  }
}

/** Splits an SRC20 event's `encryptedAmount`. It is empty if its reader had no key. */
export function parseEncryptedData(data: Hex): { ciphertext: Hex; nonce: Hex } {
  if (size(checkBytes('encrypted data', data)) <= nonceSize)
    invalid('encrypted data', 'a ciphertext and its nonce. It is empty if its reader had no key')
  return { ciphertext: slice(data, 0, -nonceSize), nonce: slice(data, -nonceSize) }
}
