import { bytesToHex, type Hex } from 'viem'

/** The most that one call of `getRandomValues` may fill. */
const chunk = 65_536

export function randomBytes(size: number): Uint8Array {
  const bytes = new Uint8Array(size)
  for (let at = 0; at < size; at += chunk) crypto.getRandomValues(bytes.subarray(at, at + chunk))
  return bytes
}

export function randomHex(size: number): Hex {
  return bytesToHex(randomBytes(size))
}
