import type { Address, Hex } from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import { InvalidParameterError } from '../../errors/usage.js'
import type {
  PlaintextRequest,
  SealOptions,
  SecurityParameters,
  SessionContext,
} from '../../networks/types.js'
import { checkBytes, checkUint, checkWord } from '../../protocol/fields.js'
import { deriveKeys } from '../../protocol/seismic/deriveKeys.js'
import { getPublicKey } from '../../protocol/seismic/getPublicKey.js'
import { getSharedPoint } from '../../protocol/seismic/getSharedPoint.js'
import { randomEncryptionNonce } from '../../protocol/seismic/randomEncryptionNonce.js'
import { seal } from '../../protocol/seismic/seal.js'
import type {
  Revision,
  SealedFields,
  SealMetadata,
  SignedSeismicTransaction,
} from '../../protocol/seismic/types.js'
import { getEndpoint } from '../../utils/endpoint.js'
import type { EncryptionKeys } from '../types.js'
import { fetchNodeState, type NodeState } from './nodeState.js'
import { createSigner } from './signer.js'

/** A request whose gas and price are settled. */
export type PricedRequest = Omit<PlaintextRequest, 'to'> & {
  to: Address | null
  gas: bigint
  gasPrice: bigint
  signedRead: boolean
}

export type SignedRequest = SignedSeismicTransaction & {
  metadata: SealMetadata
  keys: EncryptionKeys
}

/** What a session's reads and writes share: the keys, the signer and the last look at the node. */
export type Connection = {
  prompts: boolean
  revision: Revision
  chainId: number
  /** Looks at the node again. */
  sync(): Promise<NodeState>
  /** The last look at the node, if its block is likely to be among the last 100 still. */
  recent(): NodeState | undefined
  /** The keys for each network key that this client has met, the current one first. */
  keys(): [EncryptionKeys, ...EncryptionKeys[]]
  sealAndSign(
    request: PricedRequest,
    state: NodeState,
    options: SealOptions,
  ): Promise<SignedRequest>
}

/** At 600 ms a block, a hash is recent for a minute. */
const recentForMs = 30_000

export async function connect(context: SessionContext, revision: Revision): Promise<Connection> {
  const { wallet, publicClient, prompts, encryptionSk = generatePrivateKey() } = context
  const sender = wallet.account.address
  const chainId = wallet.chain.id
  const publicKey = getPublicKey(encryptionSk)
  const signer = createSigner(context)
  const nodes = getEndpoint(publicClient).members
  const keyring = new Map<Hex, EncryptionKeys>()
  const chosenNonces = new Set<Hex>()
  let latest: NodeState
  let syncedAt = 0

  async function sync(): Promise<NodeState> {
    const state = await fetchNodeState(nodes, chainId, sender)
    latest = state
    syncedAt = Date.now()
    return state
  }

  function keysFor({ networkKey }: NodeState): EncryptionKeys {
    const keys = keyring.get(networkKey) ?? {
      ...deriveKeys(getSharedPoint(encryptionSk, networkKey), revision),
      publicKey,
    }
    keyring.set(networkKey, keys)
    return keys
  }

  /** Two messages under one AES-GCM key and nonce give each other away. */
  function takeNonce({ encryptionNonce }: SecurityParameters): Hex {
    if (encryptionNonce === undefined) return randomEncryptionNonce()
    const nonce = checkWord('encryptionNonce', encryptionNonce, 12)
    if (chosenNonces.has(nonce))
      throw new InvalidParameterError(
        'This encryptionNonce has been used. Pass a new one, or none.',
      )
    chosenNonces.add(nonce)
    return nonce
  }

  async function sealAndSign(request: PricedRequest, state: NodeState, options: SealOptions) {
    const { to, data = '0x', gas, gasPrice, signedRead, authorizationList = [] } = request
    const window = checkUint('blocksWindow', options.blocksWindow ?? 100, 64)
    const expiry = options.expiresAtBlock ?? state.blockNumber + window
    const fields: SealedFields = {
      chainId,
      nonce: request.nonce ?? state.nonce,
      to: to === null ? to : checkBytes('to', to, 20),
      value: request.value ?? 0n,
      encryptionPubkey: publicKey,
      encryptionNonce: takeNonce(options),
      messageVersion: signer.messageVersion,
      recentBlockHash: checkBytes(
        'recentBlockHash',
        options.recentBlockHash ?? state.blockHash,
        32,
      ),
      expiresAtBlock: checkUint('expiresAtBlock', expiry, 64),
      signedRead,
    }
    const keys = keysFor(state)
    const metadata = { ...fields, sender }
    const input = seal(keys.requestKey, data, metadata)
    const transaction = { ...fields, revision, gas, gasPrice, input, authorizationList }
    const signature = await signer.sign(transaction)
    options.onSealed?.({ ...transaction, data: input })
    return { transaction, signature, metadata, keys }
  }

  keysFor(await sync())
  return {
    prompts,
    revision,
    chainId,
    sync,
    recent: () => (Date.now() - syncedAt < recentForMs ? latest : undefined),
    keys: () => [keysFor(latest), ...keyring.values()],
    sealAndSign,
  }
}
