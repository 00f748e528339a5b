import { getViewingKeyDigest } from '@shieldkit/viem-shielded/protocol'
import { type Address, bytesToHex, type Hex } from 'viem'
import { recoverSigner } from '../../crypto/recoverSigner.js'
import type { Node } from '../../rpc/types.js'

/** By their numbers on the wire. */
export const signatureTypes = ['EIP712', 'Personal'] as const

/**
 * Recovers the account that signed a token. A signature of another message recovers an unrelated
 * address.
 */
export function recoverRequester(
  { config: { chainId }, curve }: Node,
  token: Hex,
  type: (typeof signatureTypes)[number],
  signature: Uint8Array,
): Address | undefined {
  const v = signature[64] as number
  if (signature.length !== 65 || ![0, 1, 27, 28].includes(v)) return undefined
  return recoverSigner(curve, getViewingKeyDigest({ token, chainId }, type), {
    r: bytesToHex(signature.subarray(0, 32)),
    s: bytesToHex(signature.subarray(32, 64)),
    yParity: v % 27,
  })
}
