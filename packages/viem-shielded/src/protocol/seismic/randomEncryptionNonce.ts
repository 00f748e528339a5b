import { randomBytes } from '@noble/hashes/utils'
import { bytesToHex, type Hex } from 'viem'

/** A random nonce. Its first byte is never zero, as peers disagree on how to encode one. */
export function randomEncryptionNonce(): Hex {
  const nonce = randomBytes(12)
  return nonce[0] === 0 ? randomEncryptionNonce() : bytesToHex(nonce)
}
