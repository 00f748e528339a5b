import type { Hex } from 'viem'
import type { SeismicSignature } from '../protocol/types.js'

/** Splits 65 bytes whose last is 0, 1, 27 or 28. */
export function splitSignature(hex: Hex): SeismicSignature {
  const part = (start: number, end?: number): Hex => `0x${hex.slice(start, end)}`
  return { r: part(2, 66), s: part(66, 130), yParity: Number(part(130)) % 27 }
}
