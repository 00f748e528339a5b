import { bytesToHex, numberToBytes } from 'viem'
import { readPadded } from '../bytes.js'

/** The big-endian integer in `size` bytes from `offset`. Bytes past the end read as zero. */
export function readInteger(input: Uint8Array, offset: number, size: number): bigint {
  return size === 0 ? 0n : BigInt(bytesToHex(readPadded(input, offset, size)))
}

/** The integers in turn, big-endian, in `size` bytes each. */
export function writeIntegers(values: readonly bigint[], size: number): Uint8Array {
  const output = new Uint8Array(values.length * size)
  for (const [index, value] of values.entries())
    output.set(numberToBytes(value, { size }), index * size)
  return output
}
