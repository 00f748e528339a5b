import { fromRlp, type Hex, zeroAddress } from 'viem'
import { invalid } from '../../errors/protocol.js'
import { checkBytes } from '../fields.js'
import { serializeTransaction, transactionType } from './serializeTransaction.js'
import type { Revision, SignedSeismicTransaction } from './types.js'
import { checkSignature, checkTransaction } from './validate.js'

const head = [
  'chainId',
  'nonce',
  'gasPrice',
  'gas',
  'to',
  'value',
  'encryptionPubkey',
  'encryptionNonce',
  'messageVersion',
  'recentBlockHash',
  'expiresAtBlock',
  'signedRead',
  'input',
] as const

const layouts: Record<Revision, readonly string[]> = {
  1: [...head, 'yParity', 'r', 's'],
  3: [...head, 'authorizationList', 'yParity', 'r', 's'],
  4: [
    ...head.slice(0, 4),
    'gasPayment',
    ...head.slice(4),
    'authorizationList',
    'yParity',
    'r',
    's',
  ],
}
const authorizationLayout = ['chainId', 'address', 'nonce', 'yParity', 'r', 's']

/** What an empty RLP string means in the fields that are not integers. */
const empty: Record<string, unknown> = { to: null, input: '0x', token: zeroAddress }

function nameFields(layout: readonly string[], items: unknown): Record<string, unknown> {
  if (!Array.isArray(items) || items.length !== layout.length)
    invalid('transaction', `a list of ${layout.length} fields`)
  return Object.fromEntries(
    layout.map((field, index) => {
      if (items[index] !== '0x') return [field, items[index]]
      return [field, field in empty ? empty[field] : 0]
    }),
  )
}

function decode(body: Hex): ReturnType<typeof fromRlp> {
  try {
    return fromRlp(body, 'hex')
  } catch {
    return invalid('transaction', 'well-formed RLP')
  }
}

/**
 * Decodes a signed transaction of type 0x4a, in any revision. Only the canonical encoding is
 * accepted, so one transaction can't have two hashes.
 *
 * @example
 * const { transaction, signature } = parseTransaction(raw)
 */
export function parseTransaction(serialized: Hex): SignedSeismicTransaction {
  const bytes = checkBytes('transaction', serialized).toLowerCase()
  if (!bytes.startsWith(transactionType)) invalid('transaction', `type ${transactionType}`)
  const items = decode(`0x${bytes.slice(4)}`)
  const revision = ([1, 4] as const).find((each) => layouts[each].length === items.length) ?? 3
  const fields = nameFields(layouts[revision], items)
  if (Array.isArray(fields.authorizationList))
    fields.authorizationList = fields.authorizationList.map((item) =>
      nameFields(authorizationLayout, item),
    )
  if (revision === 4) fields.gasPayment = nameFields(['kind', 'token'], fields.gasPayment)
  const transaction = checkTransaction(revision, fields)
  const signature = checkSignature(fields)
  if (serializeTransaction(transaction, signature) !== bytes)
    invalid('transaction', 'canonical RLP, with no leading zero bytes in integers')
  return { transaction, signature }
}
