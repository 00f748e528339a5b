import { secp256k1 } from '@noble/curves/secp256k1'
import { checkLength, type Precompile } from '../../precompile.js'

/** Input: a secret key (32 bytes) and a digest (32). Output: r, s and a recovery id of 0 or 1. */
export const sign: Precompile = {
  address: 0x69,
  gas: () => 3000,
  run(input) {
    checkLength(input, 64)
    const signature = secp256k1.sign(input.subarray(32), input.subarray(0, 32))
    return Uint8Array.of(...signature.toCompactRawBytes(), signature.recovery)
  },
}
