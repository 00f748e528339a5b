import { recoverSigner } from '@shieldkit/evm/internal'
import { getViewingKeyDigest } from '@shieldkit/viem-shielded/protocol'
import { type Address, bytesToHex, type Hex, parseSignature } from 'viem'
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
  if (signature.length !== 65) return undefined
  const digest = getViewingKeyDigest({ token, chainId }, type)
  try {
    return recoverSigner(curve, digest, parseSignature(bytesToHex(signature)))
  } catch {
    // `parseSignature` throws if r, s or v is out of range.
    return undefined
  }
}
