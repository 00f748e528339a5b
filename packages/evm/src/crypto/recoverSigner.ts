import { secp256k1 } from '@noble/curves/secp256k1'
import { type Address, type Hex, hexToBytes, numberToBytes } from 'viem'
import type { Curve } from './curve.js'
import { keccakHex } from './keccak.js'

export type Signature = { r: Hex; s: Hex; yParity: number }

const maxS = secp256k1.CURVE.n / 2n

/** The lower-case address that signed, or `undefined` if EIP-2 or the curve rules it out. */
export function recoverSigner(
  curve: Curve,
  digest: Hex,
  signature: Signature,
): Address | undefined {
  const { r, s, yParity } = signature
  if (yParity !== 0 && yParity !== 1) return undefined
  try {
    if (BigInt(s) > maxS) return undefined
    const compact = numberToBytes((BigInt(r) << 256n) | BigInt(s), { size: 64 })
    const publicKey = curve.recover(hexToBytes(digest), compact, yParity)
    return `0x${keccakHex(publicKey.subarray(1)).slice(-40)}`
  } catch {
    return undefined
  }
}
