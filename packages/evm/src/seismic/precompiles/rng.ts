import { bytesToNumber } from 'viem'
import { checkLength, type Precompile } from '../../precompile.js'

export type RandomSource = (size: number) => Uint8Array

/** Gas would allow 300 MB, which takes the node too long to send. */
const maxLength = 2 ** 22

/** The most bytes that one call of `getRandomValues` may fill. */
const maxChunkSize = 65_536

function randomBytes(size: number): Uint8Array {
  const bytes = new Uint8Array(size)
  for (let offset = 0; offset < size; offset += maxChunkSize)
    crypto.getRandomValues(bytes.subarray(offset, offset + maxChunkSize))
  return bytes
}

function readLength(input: Uint8Array): number {
  checkLength(input, 4, Number.POSITIVE_INFINITY)
  const length = bytesToNumber(input.subarray(0, 4))
  if (length > maxLength) throw new RangeError('Too many bytes.')
  return length
}

/**
 * Input: a 4-byte length, then a personalisation. No block is ever run twice, so the bytes come
 * straight from the system's generator, unless a test has its own source. The personalisation only
 * adds to the price.
 */
export function createRng(getSource: () => RandomSource | undefined): Precompile {
  return {
    address: 0x64,
    gas: (input) =>
      3500 + 5 * Math.ceil((input.length - 4) / 32) + 5 * Math.ceil(readLength(input) / 32),
    run: (input) => (getSource() ?? randomBytes)(readLength(input)),
  }
}
