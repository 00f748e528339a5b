import { type Hex, numberToHex } from 'viem'
import { serializeTransaction } from './serializeTransaction.js'
import { type SeismicTypedData, toTypedData } from './toTypedData.js'
import type { SignedSeismicTransaction } from './types.js'

/** What takes the place of the hex parameter when typed data was signed. It is plain JSON. */
export type TypedDataRequest = {
  data: SeismicTypedData
  signature: { r: Hex; s: Hex; yParity: Hex }
}

/**
 * The first parameter of `eth_sendRawTransaction`, or of a signed `eth_call` or `eth_estimateGas`.
 * Typed data holds only the hash of the authorisations, so a transaction with any goes as bytes.
 */
export function toRpcParameter(signed: SignedSeismicTransaction): Hex | TypedDataRequest {
  const { transaction, signature } = signed
  if (transaction.messageVersion === 0 || transaction.authorizationList.length > 0)
    return serializeTransaction(transaction, signature)
  const { r, s, yParity } = signature
  return { data: toTypedData(transaction), signature: { r, s, yParity: numberToHex(yParity) } }
}
