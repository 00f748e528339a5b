import { concatHex, type Hex, toRlp, zeroAddress } from 'viem'
import { ProtocolError } from '../../errors/protocol.js'
import { toRlpInteger } from '../fields.js'
import { encodeSeismicFields } from './encodeAad.js'
import { encodeGasPayment } from './gasPayment.js'
import { revisions } from './revisions.js'
import type { SeismicSignature, SeismicTransaction } from './types.js'

export const transactionType = '0x4a'

function encodeSignature({ yParity, r, s }: SeismicSignature): Hex[] {
  return [toRlpInteger(yParity), toRlpInteger(r), toRlpInteger(s)]
}

/** The authorisation list as RLP items, or `undefined` in a revision that has none. */
export function encodeAuthorizations(
  transaction: Pick<SeismicTransaction, 'authorizationList' | 'revision'>,
): Hex[][] | undefined {
  const { authorizationList, revision } = transaction
  if (!revisions[revision].authorizations) {
    if (authorizationList.length === 0) return undefined
    throw new ProtocolError(`Revision ${revision} can't carry authorisations. Use revision 3.`)
  }
  return authorizationList.map(({ chainId, address, nonce, r, s, yParity, v }) => [
    toRlpInteger(chainId),
    address,
    toRlpInteger(nonce),
    ...encodeSignature({ r, s, yParity: yParity ?? Number(v) % 27 }),
  ])
}

/**
 * Encodes a transaction of type 0x4a. With a signature, keccak256 of the result is its hash.
 *
 * @example
 * const raw = serializeTransaction(transaction, signature)
 */
export function serializeTransaction(
  transaction: SeismicTransaction,
  signature?: SeismicSignature | undefined,
): Hex {
  const { chainId, nonce, gasPrice, gas, to, value, input } = transaction
  const authorizations = encodeAuthorizations(transaction)
  const payment = encodeGasPayment(transaction)
  const items = [
    ...[chainId, nonce, gasPrice, gas].map(toRlpInteger),
    ...(payment
      ? [[toRlpInteger(payment.kind), payment.token === zeroAddress ? '0x' : payment.token]]
      : []),
    to ?? '0x',
    toRlpInteger(value),
    ...encodeSeismicFields(transaction),
    input,
    ...(authorizations ? [authorizations] : []),
    ...(signature ? encodeSignature(signature) : []),
  ]
  return concatHex([transactionType, toRlp(items)])
}
