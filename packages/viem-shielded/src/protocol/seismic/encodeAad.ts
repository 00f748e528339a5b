import { type Hex, toRlp } from 'viem'
import { toRlpInteger } from '../fields.js'
import type { SealedFields, SealMetadata } from './types.js'

/** The six fields that the AAD and the transaction both hold, in this order. */
export function encodeSeismicFields(fields: SealedFields): Hex[] {
  return [
    fields.encryptionPubkey,
    toRlpInteger(fields.encryptionNonce),
    toRlpInteger(fields.messageVersion),
    fields.recentBlockHash,
    toRlpInteger(fields.expiresAtBlock),
    toRlpInteger(fields.signedRead),
  ]
}

/** The associated data that binds a ciphertext to its sender and its transaction. */
export function encodeAad(metadata: SealMetadata): Hex {
  const { sender, chainId, nonce, to, value } = metadata
  const head = [sender, toRlpInteger(chainId), toRlpInteger(nonce), to ?? '0x', toRlpInteger(value)]
  return toRlp([...head, ...encodeSeismicFields(metadata)])
}
