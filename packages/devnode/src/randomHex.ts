import { bytesToHex, type Hex } from 'viem'

export function randomHex(size: number): Hex {
  return bytesToHex(crypto.getRandomValues(new Uint8Array(size)))
}
