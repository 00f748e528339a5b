import { keccak, type Log, memoize } from '@shieldkit/evm/internal'
import { bytesToHex, type Hex, hexToBytes } from 'viem'

/**
 * The three bloom bits of an address or topic. Cached, because the same items recur in many logs.
 */
const getBits = memoize((item: Hex) => {
  const hash = new DataView(keccak(hexToBytes(item)).buffer)
  return [0, 2, 4].map((offset) => hash.getUint16(offset) & 2047)
}, 10_000)

const emptyBloom = new Uint8Array(256)
const emptyBloomHex = bytesToHex(emptyBloom)

/** The 2048-bit logs bloom of a receipt or block. It is computed on demand, to save memory. */
export function getBloom(logs: readonly Log[]): Readonly<Uint8Array> {
  if (logs.length === 0) return emptyBloom
  const bloom = new Uint8Array(256)
  for (const { address, topics } of logs)
    for (const bit of [address, ...topics].flatMap(getBits)) {
      const byte = 255 - (bit >> 3)
      bloom[byte] = (bloom[byte] as number) | (1 << (bit & 7))
    }
  return bloom
}

export function getBloomHex(logs: readonly Log[]): Hex {
  return logs.length === 0 ? emptyBloomHex : bytesToHex(getBloom(logs))
}
