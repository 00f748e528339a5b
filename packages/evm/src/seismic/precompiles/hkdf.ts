import { hkdf as derive } from '@noble/hashes/hkdf'
import { sha256 } from '@noble/hashes/sha2'
import type { Precompile } from '../../precompile.js'

/** Input: key material. Output: a 32-byte key. */
export const hkdf: Precompile = {
  address: 0x68,
  gas: (input) => 240 + 24 * Math.ceil(input.length / 32),
  run: (input) => derive(sha256, input, undefined, 'seismic_hkdf_105', 32),
}
