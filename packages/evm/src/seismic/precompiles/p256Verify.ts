import { p256 } from '@noble/curves/p256'
import { numberToBytes } from 'viem'
import { noBytes } from '../../bytes.js'
import type { Precompile } from '../../precompile.js'

function isValid(input: Uint8Array): boolean {
  const publicKey = Uint8Array.of(4, ...input.subarray(96))
  const options = { format: 'compact', lowS: false } as const
  return p256.verify(input.subarray(32, 96), input.subarray(0, 32), publicKey, options)
}

/**
 * RIP-7212, for passkeys. Input: a digest, r, s, and the key's x and y, 32 bytes each. Output: the
 * word 1 for a valid signature, and nothing for any other input.
 */
export const p256Verify: Precompile = {
  address: 0x100,
  gas: () => 3450,
  // Ethereum's state tests keep contracts at this address, and test suites etch a verifier there.
  yieldsToCode: true,
  run: (input) =>
    input.length === 160 && isValid(input) ? numberToBytes(1, { size: 32 }) : noBytes,
}
