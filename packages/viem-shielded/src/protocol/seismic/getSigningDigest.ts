import { type Hex, hashTypedData, keccak256 } from 'viem'
import { serializeTransaction } from './serializeTransaction.js'
import { toTypedData } from './toTypedData.js'
import type { SeismicTransaction } from './types.js'

/** The hash that the sender signs, for either message version. */
export function getSigningDigest(transaction: SeismicTransaction): Hex {
  return transaction.messageVersion === 2
    ? hashTypedData(toTypedData(transaction))
    : keccak256(serializeTransaction(transaction))
}
