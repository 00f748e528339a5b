import { deriveKeys } from '@shieldkit/viem-shielded/protocol'
import { bytesToHex, hexToBytes } from 'viem'
import type { Curve } from '../../crypto/curve.js'
import { checkLength, type Precompile } from '../../precompile.js'

/** Input: a secret key (32 bytes) and a compressed public key (33). Output: their request key. */
export function createEcdh(curve: Curve): Precompile {
  return {
    address: 0x65,
    gas: () => 3120,
    run(input) {
      checkLength(input, 65)
      const point = curve.sharedPoint(input.subarray(0, 32), input.subarray(32))
      return hexToBytes(deriveKeys(bytesToHex(point)).requestKey)
    },
  }
}
