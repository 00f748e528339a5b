import { noBytes, readPadded, readWord } from '../bytes.js'
import type { Curve } from '../crypto/curve.js'
import { keccak } from '../crypto/keccak.js'
import type { Precompile } from '../precompile.js'

/** Input: a digest, v, r and s. A bad signature gives no output, and does not fail the call. */
export function createEcrecover(curve: Curve): Precompile {
  return {
    address: 0x01,
    gas: () => 3000,
    run(input) {
      const v = readWord(input, 32)
      if (v !== 27 && v !== 28) return noBytes
      try {
        const key = curve.recover(
          readPadded(input, 0, 32),
          readPadded(input, 64, 64),
          v === 27 ? 0 : 1,
        )
        return keccak(key.subarray(1)).fill(0, 0, 12)
      } catch {
        return noBytes
      }
    },
  }
}
