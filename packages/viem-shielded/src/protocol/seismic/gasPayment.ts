import { type Address, getAddress, zeroAddress } from 'viem'
import { invalid, ProtocolError } from '../../errors/protocol.js'
import { checkBytes, checkUint, fieldsOf } from '../fields.js'
import { revisions } from './revisions.js'
import type { GasPayment, SeismicTransaction } from './types.js'

/** On the wire a payment's type is its position here. */
const kinds = ['auto', 'native', 'token'] as const

/** Checks a `gasPayment` as an app or a lookup gives it. */
export function checkGasPayment(value: unknown): GasPayment {
  const { type, token } = fieldsOf(value)
  if ((type === 'auto' || type === 'native') && token === undefined) return { type }
  if (type !== 'token' || checkBytes('gasPayment token', token, 20) === zeroAddress)
    invalid('gasPayment', "{ type: 'auto' }, { type: 'native' } or { type: 'token', token }")
  return { type, token: getAddress(`${token}`) }
}

/** The field as it is signed, or `undefined` in a revision that has none. */
export function encodeGasPayment(
  transaction: Pick<SeismicTransaction, 'gasPayment' | 'revision'>,
): { kind: number; token: Address } | undefined {
  const payment = checkGasPayment(transaction.gasPayment ?? { type: 'auto' })
  const token = payment.type === 'token' ? payment.token : zeroAddress
  if (revisions[transaction.revision].gasPayment)
    return { kind: kinds.indexOf(payment.type), token }
  if (payment.type === 'auto') return undefined
  throw new ProtocolError(
    `Revision ${transaction.revision} can't choose what pays for gas. Leave gasPayment out, or use a node of revision 4.`,
  )
}

/** Reverses {@link encodeGasPayment}, for fields that came off the wire. */
export function decodeGasPayment(fields: unknown): GasPayment {
  const { kind, token } = fieldsOf(fields)
  const type = kinds[Number(checkUint('gasPayment kind', kind, 8))]
  const hasToken = checkBytes('gasPayment token', token, 20) !== zeroAddress
  return checkGasPayment({ type, ...(hasToken && { token }) })
}
