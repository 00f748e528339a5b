import { type Address, getTypesForEIP712Domain, keccak256, toRlp, zeroAddress } from 'viem'
import { encodeGasPayment } from './gasPayment.js'
import { encodeAuthorizations } from './serializeTransaction.js'
import type { SeismicTransaction } from './types.js'

type Member = { name: string; type: string }

/** A transaction as EIP-712 typed data, ready for viem's `signTypedData`. */
export type SeismicTypedData = {
  types: Record<string, Member[]>
  primaryType: 'TxSeismic'
  domain: { name: string; version: string; chainId: number; verifyingContract: Address }
  message: Record<string, string | number | boolean> & {
    gasPayment?: { kind: number; token: Address }
  }
}

/** The typed data that a wallet signs for `messageVersion` 2. */
export function toTypedData(transaction: SeismicTransaction): SeismicTypedData {
  const { chainId, to } = transaction
  const authorizations = encodeAuthorizations(transaction)
  const payment = encodeGasPayment(transaction)
  const members: [name: string, type: string, value: unknown][] = [
    ['chainId', 'uint64', chainId],
    ['nonce', 'uint64', `${transaction.nonce}`],
    ['gasPrice', 'uint128', `${transaction.gasPrice}`],
    ['gasLimit', 'uint64', `${transaction.gas}`],
    ['gasPayment', 'GasPayment', payment],
    ['to', 'address', to ?? zeroAddress],
    ['isCreate', 'bool', authorizations && to === null],
    ['value', 'uint256', `${transaction.value}`],
    ['input', 'bytes', transaction.input],
    ['encryptionPubkey', 'bytes', transaction.encryptionPubkey],
    ['encryptionNonce', 'uint96', transaction.encryptionNonce],
    ['messageVersion', 'uint8', transaction.messageVersion],
    ['recentBlockHash', 'bytes32', transaction.recentBlockHash],
    ['expiresAtBlock', 'uint64', `${transaction.expiresAtBlock}`],
    ['signedRead', 'bool', transaction.signedRead],
    ['authorizationListHash', 'bytes32', authorizations && keccak256(toRlp(authorizations))],
  ]
  const domain = {
    name: 'Seismic Transaction',
    version: '2',
    chainId,
    verifyingContract: zeroAddress,
  }
  const TxSeismic: Member[] = []
  const message: SeismicTypedData['message'] = {}
  for (const [name, type, value] of members) {
    if (value === undefined) continue
    TxSeismic.push({ name, type })
    Object.assign(message, { [name]: value })
  }
  return {
    types: {
      EIP712Domain: getTypesForEIP712Domain({ domain }),
      TxSeismic,
      ...(payment && {
        GasPayment: [
          { name: 'kind', type: 'uint8' },
          { name: 'token', type: 'address' },
        ],
      }),
    },
    primaryType: 'TxSeismic',
    domain,
    message,
  }
}
