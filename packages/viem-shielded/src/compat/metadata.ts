import { type Account, type Address, type Client, type Hex, hexToBytes } from 'viem'
import { getBlock, getTransactionCount } from 'viem/actions'
import { toNodeError } from '../endpoint/errors.js'
import { invalid } from '../errors/protocol.js'
import type { SecurityParameters, SessionClient } from '../networks/types.js'
import { encodeAad } from '../protocol/seismic/encodeAad.js'
import { randomEncryptionNonce } from '../protocol/seismic/randomEncryptionNonce.js'
import type { SealMetadata } from '../protocol/seismic/types.js'
import { getEncryptionPublicKey } from '../seismic/encryption/getEncryptionPublicKey.js'
import { checkOptions } from '../wallet/checkOptions.js'
import type { SeismicElements } from './transaction.js'

export type TxSeismicMetadata = {
  sender: Address
  legacyFields: { chainId: number; nonce: number; to: Address | null | undefined; value: bigint }
  seismicElements: SeismicElements
}

type BuildParameters = {
  account?: Address | Account | null | undefined
  nonce?: number | undefined
  to: Address
  value?: bigint | undefined
  typedDataTx?: boolean | undefined
  signedRead?: boolean | undefined
} & SecurityParameters

async function getExpiry(
  client: Client,
  { recentBlockHash: blockHash, expiresAtBlock, blocksWindow = 100n }: SecurityParameters,
): Promise<{ recentBlockHash: Hex; expiresAtBlock: bigint }> {
  if (blockHash && expiresAtBlock) return { recentBlockHash: blockHash, expiresAtBlock }
  const { hash, number } = await getBlock(client, blockHash ? { blockHash } : {})
  const expiry = expiresAtBlock ?? number + BigInt(blocksWindow)
  if (expiry <= number) invalid('expiresAtBlock or blocksWindow', 'one that ends in the future')
  return { recentBlockHash: hash, expiresAtBlock: expiry }
}

/** The public fields of a request, for an app that encrypts and signs one by hand. */
export async function buildTxSeismicMetadata(
  client: SessionClient,
  parameters: BuildParameters,
): Promise<TxSeismicMetadata> {
  const { address, type } = client.account
  const {
    account,
    to,
    value = 0n,
    signedRead = false,
    typedDataTx = type === 'json-rpc',
  } = parameters
  checkOptions(client, { account })
  const [nonce, expiry] = await Promise.all([
    parameters.nonce ?? getTransactionCount(client, { address }),
    getExpiry(client, parameters),
  ]).catch((error) => Promise.reject(toNodeError(error)))
  return {
    sender: address,
    legacyFields: { chainId: client.chain.id, nonce, to, value },
    seismicElements: {
      encryptionPubkey: getEncryptionPublicKey(client),
      encryptionNonce: parameters.encryptionNonce ?? randomEncryptionNonce(),
      messageVersion: typedDataTx ? 2 : 0,
      ...expiry,
      signedRead,
    },
  }
}

export function flattenMetadata(metadata: TxSeismicMetadata): SealMetadata {
  const { sender, legacyFields, seismicElements } = metadata
  return { sender, ...legacyFields, ...seismicElements } as SealMetadata
}

/** The additional data that AES-GCM binds a request's ciphertext to. */
export function encodeSeismicMetadataAsAAD(metadata: TxSeismicMetadata): Uint8Array {
  return hexToBytes(encodeAad(flattenMetadata(metadata)))
}
