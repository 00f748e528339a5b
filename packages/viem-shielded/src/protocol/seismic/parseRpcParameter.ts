import { type Hex, keccak256, toRlp, zeroAddress } from 'viem'
import { invalid } from '../../errors/protocol.js'
import { checkBytes } from '../fields.js'
import { parseTransaction } from './parseTransaction.js'
import type { Revision, SignedSeismicTransaction } from './types.js'
import { checkFlag, checkRecord, checkSignature, checkTransaction } from './validate.js'

function findRevision(message: object): Revision {
  if ('gasPayment' in message) return 4
  return 'isCreate' in message || 'authorizationListHash' in message ? 3 : 1
}

/**
 * Reads a signed request in either form: hex bytes, or `{ data, signature }` with typed data. Only
 * the message is read. The `types` and `domain` that came with it are never trusted.
 *
 * @example
 * const { transaction, signature } = parseRpcParameter(params[0])
 */
export function parseRpcParameter(parameter: unknown): SignedSeismicTransaction {
  if (typeof parameter === 'string') return parseTransaction(parameter as Hex)
  const request = checkRecord('signed request', parameter)
  const message = checkRecord('typed data message', checkRecord('typed data', request.data).message)
  const revision = findRevision(message)
  const isCreate = revision !== 1 && checkFlag('isCreate', message.isCreate)
  if (isCreate && message.to !== zeroAddress) invalid('to', 'the zero address with isCreate')
  if (revision !== 1) {
    const hash = checkBytes('authorizationListHash', message.authorizationListHash, 32)
    if (hash.toLowerCase() !== keccak256(toRlp([])))
      invalid('authorizationListHash', 'that of an empty list. Send authorisations as bytes')
  }
  const transaction = checkTransaction(revision, {
    ...message,
    gas: message.gasLimit,
    to: isCreate ? null : checkBytes('to', message.to, 20),
    authorizationList: [],
  })
  if (transaction.messageVersion !== 2) invalid('messageVersion', '2 in typed data')
  return { transaction, signature: checkSignature(checkRecord('signature', request.signature)) }
}
