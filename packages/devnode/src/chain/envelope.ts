import {
  type Authorization,
  type Curve,
  keccakHex,
  recoverSigner,
  type Signature,
} from '@shieldkit/evm/internal'
import {
  type Address,
  type Hex,
  parseTransaction,
  type SignedAuthorization,
  serializeTransaction,
  type TransactionSerializable,
} from 'viem'
import { invalidParams, refuse } from '../errors.js'
import type { Transaction } from './types.js'

const typeIds: Record<string, number> = { legacy: 0, eip2930: 1, eip1559: 2, eip7702: 4 }

const toLowerHex = (hex: Hex) => hex.toLowerCase() as Hex

export function requireSigner(curve: Curve, digest: Hex, signature: Signature): Address {
  return (
    recoverSigner(curve, digest, signature) ??
    refuse('invalid signature: r or s is out of range, or s is in the upper half (EIP-2)')
  )
}

export function toAuthorization(signed: SignedAuthorization): Authorization {
  const { chainId, address, nonce, r, s, yParity = 0 } = signed
  return { chainId, address: toLowerHex(address), nonce, r, s, yParity }
}

/** Only one encoding of a transaction is accepted, so that it can't have two hashes. */
function parse(raw: Hex): TransactionSerializable {
  if (raw.startsWith('0x03')) refuse('blob transactions (EIP-4844, type 0x03) are not supported')
  try {
    const parsed = parseTransaction(raw) as TransactionSerializable
    const { r, s, v, yParity, ...fields } = parsed
    const signature = { r, s, v, yParity } as Parameters<typeof serializeTransaction>[1]
    if (r && s && serializeTransaction(fields as TransactionSerializable, signature) === raw)
      return parsed
  } catch {}
  return invalidParams(
    'Invalid transaction: expected a signed one of a known type, in canonical RLP, ' +
      'whose tip is no higher than its fee cap.',
  )
}

/** Decodes one of Ethereum's own transaction types from lower-case hex. */
export function decodeTransaction(raw: Hex, curve: Curve): Transaction {
  const { r = '0x', s = '0x', v, yParity = 0, ...fields } = parse(raw)
  const digest = keccakHex(serializeTransaction(fields as TransactionSerializable))
  const from = requireSigner(curve, digest, { r, s, yParity })
  const signature = { r, s, v: fields.type === 'legacy' ? (v ?? 0n) : BigInt(yParity) }
  return toTransaction(raw, from, fields as TransactionSerializable, signature)
}

/**
 * A transaction with a fake signature, for an impersonated or system account. `r` holds the sender,
 * so that the same transaction from two senders has two hashes.
 */
export function impersonate(from: Address, fields: TransactionSerializable): Transaction {
  const signature = { r: from, s: '0x01' as Hex, v: 27n }
  const raw = toLowerHex(serializeTransaction(fields, signature))
  const { v = 0n } = parseTransaction(raw)
  return toTransaction(raw, from, fields, { ...signature, v: fields.type === 'legacy' ? v : 0n })
}

function toTransaction(
  raw: Hex,
  from: Address,
  fields: TransactionSerializable,
  signature: Transaction['signature'],
): Transaction {
  const type = typeIds[fields.type as string] as number
  if (type === 4 && !(fields.to && fields.authorizationList?.length))
    refuse('an EIP-7702 transaction needs a recipient and at least one authorization')
  return {
    hash: keccakHex(raw),
    raw,
    type,
    from,
    to: fields.to ? toLowerHex(fields.to) : null,
    nonce: fields.nonce ?? 0,
    gas: fields.gas ?? 0n,
    value: fields.value ?? 0n,
    input: fields.data ?? '0x',
    maxFeePerGas: fields.gasPrice ?? fields.maxFeePerGas ?? 0n,
    maxPriorityFeePerGas: fields.gasPrice ?? fields.maxPriorityFeePerGas ?? 0n,
    chainId: fields.chainId,
    accessList: type === 0 ? undefined : (fields.accessList ?? []),
    authorizationList: fields.authorizationList?.map(toAuthorization),
    signature,
  }
}
