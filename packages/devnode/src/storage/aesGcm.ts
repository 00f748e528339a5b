import { gcm } from '@noble/ciphers/aes'

/** AES-256-GCM, with the 16-byte tag after the ciphertext. `decrypt` throws if the tag is wrong. */
export type AesGcm = (
  key: Uint8Array,
  nonce: Uint8Array,
  associatedData: Uint8Array,
) => { encrypt(plaintext: Uint8Array): Uint8Array; decrypt(sealed: Uint8Array): Uint8Array }

export const portableAesGcm: AesGcm = gcm
