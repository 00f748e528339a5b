import { getAddress, type SignedAuthorization } from 'viem'
import { invalid } from '../../errors/protocol.js'
import { checkBytes, checkUint, checkWord } from '../fields.js'
import { decodeGasPayment } from './gasPayment.js'
import { revisions } from './revisions.js'
import type { Revision, SeismicSignature, SeismicTransaction } from './types.js'

type Untrusted = Readonly<Record<string, unknown>>

/** Chain ids and nonces are uint64 on the wire, but viem holds them as numbers. */
const checkNumber = (field: string, value: unknown): number => Number(checkUint(field, value, 53))

export function checkRecord(field: string, value: unknown): Untrusted {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value)
  return isRecord ? (value as Untrusted) : invalid(field, 'an object')
}

export function checkFlag(field: string, value: unknown): boolean {
  return typeof value === 'boolean' ? value : checkUint(field, value, 1) === 1n
}

export function checkSignature({ r, s, yParity }: Untrusted, parityBits = 1): SeismicSignature {
  return {
    r: checkWord('r', r, 32),
    s: checkWord('s', s, 32),
    yParity: Number(checkUint('yParity', yParity, parityBits)),
  }
}

function checkAuthorization(value: unknown): SignedAuthorization {
  const fields = checkRecord('authorization', value)
  return {
    chainId: checkNumber('authorization chainId', fields.chainId),
    address: getAddress(checkBytes('authorization address', fields.address, 20)),
    nonce: checkNumber('authorization nonce', fields.nonce),
    // EIP-7702 skips an authorisation with a bad parity; it does not refuse the transaction.
    ...checkSignature(fields, 8),
  }
}

/** Builds a transaction from fields that came off the wire, checking each one. */
export function checkTransaction(revision: Revision, fields: Untrusted): SeismicTransaction {
  const { authorizationList = [] } = fields
  const messageVersion = checkNumber('messageVersion', fields.messageVersion)
  if (messageVersion !== 0 && messageVersion !== 2) invalid('messageVersion', '0 or 2')
  if (!Array.isArray(authorizationList)) invalid('authorizationList', 'a list')
  return {
    revision,
    chainId: checkNumber('chainId', fields.chainId),
    nonce: checkNumber('nonce', fields.nonce),
    gasPrice: checkUint('gasPrice', fields.gasPrice, 128),
    gas: checkUint('gas', fields.gas, 64),
    to: fields.to === null ? null : getAddress(checkBytes('to', fields.to, 20)),
    value: checkUint('value', fields.value, 256),
    encryptionPubkey: checkBytes('encryptionPubkey', fields.encryptionPubkey, 33),
    encryptionNonce: checkWord('encryptionNonce', fields.encryptionNonce, 12),
    messageVersion,
    recentBlockHash: checkBytes('recentBlockHash', fields.recentBlockHash, 32),
    expiresAtBlock: checkUint('expiresAtBlock', fields.expiresAtBlock, 64),
    signedRead: checkFlag('signedRead', fields.signedRead),
    input: checkBytes('input', fields.input),
    authorizationList: authorizationList.map(checkAuthorization),
    ...(revisions[revision].gasPayment && { gasPayment: decodeGasPayment(fields.gasPayment) }),
  }
}
