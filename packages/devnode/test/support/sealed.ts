import {
  deriveKeys,
  getPublicKey,
  getSharedPoint,
  getSigningDigest,
  open,
  openEnvelope,
  randomEncryptionNonce,
  type SeismicTransaction,
  seal,
  toRpcParameter,
} from '@shieldkit/viem-shielded/protocol'
import { type Hex, parseSignature } from 'viem'
import { word } from '../../../evm/test/support/bytecode.js'
import { defaultNetworkKey } from '../../src/options.js'
import { alice, at, type connect } from './node.js'

const clientKey = word(77)
const encryptionPubkey = getPublicKey(clientKey)
const sharedPoint = getSharedPoint(defaultNetworkKey, encryptionPubkey)

export async function signSealed(transaction: SeismicTransaction, account = alice) {
  const hash = getSigningDigest(transaction)
  const { r, s, yParity } = parseSignature(await account.sign({ hash }))
  return toRpcParameter({ transaction, signature: { r, s, yParity } })
}

/** Builds a request field by field, as no client would let a test do. */
export async function sealRequest(
  { client }: ReturnType<typeof connect>,
  plaintext: Hex,
  fields: Partial<SeismicTransaction> = {},
  account = alice,
) {
  const { hash, number } = await client.getBlock()
  const metadata = {
    sender: account.address,
    revision: 3,
    chainId: 31337,
    nonce: await client.getTransactionCount({ address: account.address, blockTag: 'pending' }),
    gasPrice: 2_000_000_000n,
    gas: 200_000n,
    to: at(0),
    value: 0n,
    encryptionPubkey,
    encryptionNonce: randomEncryptionNonce(),
    messageVersion: 0,
    recentBlockHash: hash,
    expiresAtBlock: number + 100n,
    signedRead: false,
    authorizationList: [],
    ...fields,
  } as const
  const { requestKey, responseKey } = deriveKeys(sharedPoint, metadata.revision)
  const transaction = { ...metadata, input: seal(requestKey, plaintext, metadata) }
  return {
    transaction,
    parameter: await signSealed(transaction, account),
    open: (answer: Hex) =>
      (metadata.revision === 4 ? openEnvelope : open)(responseKey, answer, metadata),
  }
}
