import { keccak_256 } from '@noble/hashes/sha3'
import { hexToBytes } from 'viem'
import type { Log } from '../evm/types.js'

/** The 2048-bit filter of a receipt or block. It is made when asked for, to save memory. */
export function getBloom(logs: readonly Log[]): Uint8Array {
  const bloom = new Uint8Array(256)
  for (const item of new Set(logs.flatMap(({ address, topics }) => [address, ...topics]))) {
    const hash = new DataView(keccak_256(hexToBytes(item)).buffer)
    for (const offset of [0, 2, 4]) {
      const bit = hash.getUint16(offset) & 2047
      const byte = 255 - (bit >> 3)
      bloom[byte] = (bloom[byte] as number) | (1 << (bit & 7))
    }
  }
  return bloom
}
