import { bytesToHex, type Hex } from 'viem'

/** The most bytes that one call of `getRandomValues` may fill. */
const maxChunkSize = 65_536

export function randomBytes(size: number): Uint8Array {
  const bytes = new Uint8Array(size)
  for (let offset = 0; offset < size; offset += maxChunkSize)
    crypto.getRandomValues(bytes.subarray(offset, offset + maxChunkSize))
  return bytes
}

export function randomHex(size: number): Hex {
  return bytesToHex(randomBytes(size))
}
