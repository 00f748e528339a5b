import { keccakHex } from '@shieldkit/evm/internal'
import {
  type GasPayment,
  getSigningDigest,
  ProtocolError,
  parseRpcParameter,
  type Revision,
  type SeismicSignature,
  type SignedSeismicTransaction,
  serializeTransaction,
} from '@shieldkit/viem-shielded/protocol'
import { type Address, type Hex, numberToHex } from 'viem'
import { requireSigner, toAuthorization } from '../../chain/envelope.js'
import type { Ledger } from '../../chain/ledger.js'
import type { Transaction } from '../../chain/types.js'
import { invalidParams, refuse } from '../../errors.js'
import { checkTransactionSize } from '../../rpc/params.js'
import type { Node } from '../../rpc/types.js'
import { type AuthenticatedRequest, type Enclave, refuseUnreadable } from './enclave.js'
import { getKeyEpoch } from './keyRotation.js'
import { getProfile, type Profile } from './profiles.js'

export const shieldedType = 0x4a

/** How many of the latest blocks `recentBlockHash` may name. */
const recentBlocks = 100

/** Whether a parameter claims to be a signed 0x4a request, as bytes or as typed data. */
export function isShielded(parameter: unknown): boolean {
  if (typeof parameter === 'string') return /^0x4a/i.test(parameter)
  return typeof parameter === 'object' && parameter !== null && 'signature' in parameter
}

function parse(enclave: Enclave, parameter: unknown): SignedSeismicTransaction {
  if (typeof parameter === 'string') checkTransactionSize(parameter)
  try {
    return typeof parameter === 'string'
      ? enclave.parse(parameter as Hex)
      : parseRpcParameter(parameter)
  } catch (error) {
    if (error instanceof ProtocolError) invalidParams(error.shortMessage)
    throw error
  }
}

function checkRevision({ revisions }: Profile, revision: Revision): void {
  if (!revisions.includes(revision))
    invalidParams(
      `failed to decode signed transaction: this node takes wire revision ${revisions.join(' or ')}, not ${revision}`,
    )
}

/** Parses a signed request, and finds who signed it. */
export function authenticate(
  node: Node,
  enclave: Enclave,
  parameter: unknown,
): AuthenticatedRequest & SeismicSignature {
  const { transaction, signature } = parse(enclave, parameter)
  checkRevision(getProfile(node.config), transaction.revision)
  checkTransactionSize(transaction.input)
  const { chainId } = node.config
  if (transaction.chainId !== chainId)
    refuse(`invalid chain id: this chain is ${chainId}, not ${transaction.chainId}`)
  // For plain bytes this is what `getSigningDigest` does, but with the node's faster hash.
  const digest =
    transaction.messageVersion === 0
      ? keccakHex(serializeTransaction(transaction))
      : getSigningDigest(transaction)
  const sender = requireSigner(node.curve, digest, signature)
  const to = transaction.to && (transaction.to.toLowerCase() as Address)
  return { ...transaction, to, sender, ...signature }
}

/** Refuses a request that is too old to run in block `number`, or made for another chain. */
export function checkNotExpired(
  ledger: Ledger,
  request: AuthenticatedRequest,
  number: number,
): void {
  if (number > request.expiresAtBlock)
    refuse(`request expired: it was valid until block ${request.expiresAtBlock}. Sign a new one`)
  const recent = ledger.findBlock(request.recentBlockHash.toLowerCase() as Hex)
  if (!recent || ledger.head.number - recent.number >= recentBlocks)
    refuse(`recent block hash is not among the last ${recentBlocks} blocks. Sign a new request`)
}

/** A signed write, as blocks hold it: with its ciphertext. */
export function decodeShieldedTransaction(
  node: Node,
  enclave: Enclave,
  parameter: unknown,
): Transaction {
  const request = authenticate(node, enclave, parameter)
  if (request.signedRead) refuse('a signed read cannot be sent as a transaction')
  if (!request.to) refuse('a shielded transaction cannot create a contract. Deploy transparently')
  const { r, s, yParity } = request
  // Bytes that parse are in the one canonical encoding already.
  const serialized =
    typeof parameter === 'string' ? parameter : serializeTransaction(request, { r, s, yParity })
  const raw = serialized.toLowerCase() as Hex
  return {
    hash: keccakHex(raw),
    raw,
    type: shieldedType,
    from: request.sender,
    to: request.to,
    nonce: request.nonce,
    gas: request.gas,
    value: request.value,
    input: request.input.toLowerCase() as Hex,
    maxFeePerGas: request.gasPrice,
    maxPriorityFeePerGas: request.gasPrice,
    chainId: request.chainId,
    authorizationList: request.authorizationList.map(toAuthorization),
    signature: { r, s, v: BigInt(yParity) },
    extra: {
      encryptionPubkey: request.encryptionPubkey.slice(2).toLowerCase(),
      encryptionNonce: numberToHex(BigInt(request.encryptionNonce)),
      messageVersion: numberToHex(request.messageVersion),
      recentBlockHash: request.recentBlockHash.toLowerCase(),
      expiresAtBlock: numberToHex(request.expiresAtBlock),
      signedRead: false,
      ...(request.revision === 4 && { gasPayment: formatGasPayment(request.gasPayment) }),
    },
  }
}

function formatGasPayment(payment: GasPayment = { type: 'auto' }): GasPayment {
  if (payment.type !== 'token') return { type: payment.type }
  return { type: 'token', token: payment.token.toLowerCase() as Address }
}

/** Only a shielded transaction of revision 4 says what pays for its gas. */
export function getGasPayment({ extra }: Transaction): GasPayment | undefined {
  return extra?.gasPayment as GasPayment | undefined
}

/**
 * Decrypts a transaction's calldata for one execution. Neither the pool nor a block keeps the
 * plaintext.
 */
export function decryptCalldata(
  enclave: Enclave,
  profile: Profile,
  ledger: Ledger,
  { raw, from }: Transaction,
): Hex | null {
  const request = { ...enclave.parse(raw).transaction, sender: from }
  // The transaction may have entered the pool before a restart under another profile.
  checkRevision(profile, request.revision)
  checkNotExpired(ledger, request, ledger.head.number + 1)
  const data = enclave.open(request, getCurrentEpoch(ledger))
  return data ?? (profile.minesUnreadable ? null : refuseUnreadable())
}

/** The key that clients are given and requests are opened with is that of the next block. */
export function getCurrentEpoch(ledger: Ledger): number {
  return getKeyEpoch(ledger.state(), ledger.head.number + 1)
}

/** A mined shielded transaction's plaintext, however long ago it expired, if it can be decrypted. */
export function readMinedCalldata(
  enclave: Enclave,
  { raw, from, type }: Transaction,
  ledger: Ledger,
): Hex | undefined {
  if (type !== shieldedType) return undefined
  const request = { ...enclave.parse(raw).transaction, sender: from }
  for (let epoch = getCurrentEpoch(ledger); epoch >= 0; epoch--) {
    const data = enclave.open(request, epoch)
    if (data) return data
  }
  return undefined
}
