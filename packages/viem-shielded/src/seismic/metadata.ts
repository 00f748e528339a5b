import type { Hex } from 'viem'
import type { RawTransaction, ShieldedMetadata } from '../networks/types.js'
import { checkWord } from '../protocol/fields.js'
import { checkGasPayment } from '../protocol/seismic/gasPayment.js'
import { transactionType } from '../protocol/seismic/serializeTransaction.js'

/** Nodes spell keys without `0x`. */
export function withPrefix(digits: unknown): Hex {
  return `0x${String(digits).replace(/^0x/, '')}`
}

export function isShielded({ type }: Pick<RawTransaction, 'type'>): boolean {
  return Number(type) === Number(transactionType)
}

export function getMetadata(transaction: RawTransaction): ShieldedMetadata | undefined {
  if (!isShielded(transaction)) return undefined
  return {
    encryptionPubkey: withPrefix(transaction.encryptionPubkey),
    encryptionNonce: checkWord('encryptionNonce', transaction.encryptionNonce ?? 0, 12),
    messageVersion: Number(transaction.messageVersion),
    recentBlockHash: withPrefix(transaction.recentBlockHash),
    expiresAtBlock: BigInt(transaction.expiresAtBlock ?? 0),
    signedRead: Number(transaction.signedRead) === 1,
    ...(transaction.gasPayment && { gasPayment: checkGasPayment(transaction.gasPayment) }),
  }
}
