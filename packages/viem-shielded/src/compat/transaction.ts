import {
  type Account,
  type Chain,
  type Client,
  type Hex,
  numberToHex,
  parseSignature,
  type Signature,
  type SignedAuthorization,
  type TransactionRequest,
  type TransactionRequestLegacy,
  type TransactionSerializable,
  type Transport,
  toRlp,
  type UnionOmit,
} from 'viem'
import { signTypedData } from 'viem/actions'
import { toWalletError } from '../endpoint/errors.js'
import { invalid } from '../errors/protocol.js'
import { revisions } from '../protocol/seismic/revisions.js'
import {
  encodeAuthorizations,
  serializeTransaction,
} from '../protocol/seismic/serializeTransaction.js'
import { type SeismicTypedData, toTypedData } from '../protocol/seismic/toTypedData.js'
import type {
  GasPayment,
  Revision,
  SealedFields,
  SeismicTransaction,
} from '../protocol/seismic/types.js'
import { checkSignature, checkTransaction } from '../protocol/seismic/validate.js'

export const SEISMIC_TX_TYPE = 74

export type SeismicElements = Pick<
  SealedFields,
  'encryptionPubkey' | 'encryptionNonce' | 'recentBlockHash' | 'expiresAtBlock' | 'signedRead'
> & { messageVersion: number }

export type SeismicBlockParams = Pick<SeismicElements, 'recentBlockHash' | 'expiresAtBlock'>

export type SeismicTxSerializer = typeof serializeSeismicTransaction

/** The message of a transaction's typed data. */
export type TxSeismic = SeismicTypedData['message']

export type SeismicTxExtras = {
  [field in keyof SeismicElements]?: SeismicElements[field] | undefined
}

type NoExtras = { [field in keyof SeismicElements]?: undefined }
type Shielded = SeismicTxExtras & { type: 'seismic' }

export type SeismicTransactionRequest =
  (TransactionRequest & NoExtras) | (Omit<TransactionRequestLegacy, 'type'> & Shielded)

/** Beside seismic-viem's fields. The revision is 3, or 4 if there is a `gasPayment`. */
type RevisionFields = { revision?: Revision | undefined; gasPayment?: GasPayment | undefined }

export type TransactionSerializableSeismic =
  | (TransactionSerializable & NoExtras)
  | (UnionOmit<TransactionSerializable, 'type'> & Shielded & RevisionFields)

const withParity = ({ r, s, v, yParity }: Partial<Signature>) => ({
  r,
  s,
  yParity: yParity ?? Number(v) % 27,
})

function toTransaction(given: TransactionSerializableSeismic): SeismicTransaction {
  const { gasPayment, revision = gasPayment ? 4 : 3 } = given as RevisionFields
  if (!revisions[revision]) invalid('revision', '1, 3 or 4')
  const { data = '0x', value = 0n, messageVersion = 0, signedRead = false } = given
  const { authorizationList: list = [] } = given as {
    authorizationList?: readonly Partial<Signature>[] | undefined
  }
  const authorizationList = list.map((item) => ({ ...item, ...withParity(item) }))
  const fields = { ...given, input: data, value, messageVersion, signedRead, authorizationList }
  return { ...checkTransaction(revision === 4 ? 3 : revision, fields), revision, gasPayment }
}

/** The bytes of a type 0x4a transaction. Its `data` must be encrypted already. */
export function serializeSeismicTransaction(
  transaction: TransactionSerializableSeismic,
  signature?: Signature | undefined,
): Hex {
  const signed = signature ?? (transaction as Partial<Signature>)
  return serializeTransaction(
    toTransaction(transaction),
    signed.r && checkSignature(withParity(signed)),
  )
}

/** Has the client's account sign a type 0x4a transaction as EIP-712 typed data. */
export async function signSeismicTxTypedData(
  client: Client<Transport, Chain | undefined, Account>,
  transaction: TransactionSerializableSeismic,
): Promise<{ typedData: SeismicTypedData; signature: { r: Hex; s: Hex; yParity: Hex } }> {
  const checked = toTransaction(transaction)
  const typedData = toTypedData({ ...checked, messageVersion: 2 })
  const signed = await signTypedData(client, typedData).catch((error) =>
    Promise.reject(toWalletError(error, checked.chainId)),
  )
  const { r, s, yParity } = parseSignature(signed)
  return { typedData, signature: { r, s, yParity: numberToHex(yParity) } }
}

/** The RLP of a list of EIP-7702 authorisations. */
export function encodeAuthorizationList(list: readonly SignedAuthorization[] = []): Hex {
  return toRlp(encodeAuthorizations({ revision: 3, authorizationList: list }) ?? [])
}
