import { hkdf } from '@noble/hashes/hkdf'
import { sha256 } from '@noble/hashes/sha2'
import { bytesToHex, type Hex, hexToBytes } from 'viem'
import { requestInfo, revisions } from './revisions.js'
import type { Revision } from './types.js'

/** The AES-256 keys of one client and one network. */
export type SessionKeys = { requestKey: Hex; responseKey: Hex }

/**
 * Derives the request and response keys from an ECDH point.
 *
 * @example
 * const { requestKey } = deriveKeys(getSharedPoint(clientKey, networkPublicKey))
 */
export function deriveKeys(sharedPoint: Hex, revision: Revision = 3): SessionKeys {
  const secret = sha256(hexToBytes(sharedPoint))
  const expand = (info: string) => bytesToHex(hkdf(sha256, secret, undefined, info, 32))
  return { requestKey: expand(requestInfo), responseKey: expand(revisions[revision].responseInfo) }
}
