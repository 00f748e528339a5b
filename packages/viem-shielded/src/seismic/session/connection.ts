import type { Address, BlockTag, Chain, Client, Hex } from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import type { FullEndpoint } from '../../endpoint/getEndpoint.js'
import { getFullEndpoint } from '../../endpoint/getEndpoint.js'
import type { BlockId } from '../../endpoint/rewinds.js'
import type { Rpc } from '../../endpoint/rpc.js'
import { RequestExpiredError, WrongChainError } from '../../errors/node.js'
import { InvalidParameterError } from '../../errors/usage.js'
import type {
  GasToken,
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
import { throwIfAborted } from '../../transactions/abort.js'
import { min } from '../../transactions/gas.js'
import { sUSDC } from '../gasToken.js'
import { getTeePublicKey } from '../getTeePublicKey.js'
import type { EncryptionKeys } from '../types.js'
import { fetchHead, type Head, tryEach } from './fetchHead.js'
import { getSeismicNode, type SeismicNode } from './node.js'
import { createSigner } from './signer.js'

/** A request whose gas and price are settled. */
export type PricedRequest = Omit<PlaintextRequest, 'to'> & {
  to: Address | null
  gas: bigint
  gasPrice: bigint
  signedRead: boolean
  signal?: AbortSignal | undefined
}

export type SignedRequest = SignedSeismicTransaction & {
  metadata: SealMetadata
  keys: EncryptionKeys
  networkKey: Hex
  /** The block that `recentBlockHash` names. */
  recentBlock: BlockId
  /** The last block that can include it. */
  lastBlock: bigint
}

/** What a request needs to know of the chain, from one round of parallel calls. */
export type NodeState = {
  head: Head
  networkKey: Hex
  /** The node's price, moved with the base fee since it was asked. */
  gasPrice: bigint
  /** The account's nonce as of the block that was asked for. It may be stale. */
  nonce: number
}

type SyncOptions = {
  /** The block that a read runs on. Without it, the nonce is the pending one. */
  readAt?: Hex | BlockTag | undefined
  /**
   * Whether to ask for the network key. A signed read can do without, since a node refuses one that
   * it can't open. A write can't: the pool does not decrypt, and it would be mined as failed.
   */
  checksKey?: boolean | undefined
}

/** What a session's reads and writes share: the keys, the signer and the last look at the node. */
export type Connection = {
  prompts: boolean
  chain: Chain
  address: Address
  publicClient: Client
  endpoint: FullEndpoint
  node: SeismicNode
  gasToken: GasToken
  /** The revision that the chain pins, or else the node's. */
  getRevision(): Promise<Revision>
  /** Whether this account's signed calls go as bytes, though it signs them as typed data. */
  needsCallBytes(): Promise<boolean>
  /** Looks at the node again. */
  sync(options?: SyncOptions | undefined): Promise<NodeState>
  /** A look for silent reads of the latest block. Those that ask together share it. */
  syncForReads(): Promise<NodeState>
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

const automatic = { type: 'auto' } as const
/** A node takes a request only if it names one of this many latest blocks. */
const recentBlocks = 100n
/** At the testnet's 250 ms a block, a hash is recent for 25 seconds. */
const recentForMs = 10_000

export async function connect(
  context: SessionContext,
  pinned: Revision | undefined,
): Promise<Connection> {
  const { wallet, publicClient, prompts, encryptionSk = generatePrivateKey() } = context
  const sender = wallet.account.address
  const chain: Chain & { gasToken?: GasToken } = wallet.chain
  const chainId = chain.id
  const publicKey = getPublicKey(encryptionSk)
  const signer = createSigner(context)
  const endpoint = getFullEndpoint(publicClient)
  const node = getSeismicNode(publicClient)
  const keyring = new Map<Hex, EncryptionKeys>()
  const chosenNonces = new Set<Hex>()
  const getRevision = async () => pinned ?? (await node.getFormat()).revision
  let latest: NodeState
  let syncedAt = 0
  let sharedLook: Promise<NodeState> | undefined

  async function needsCallBytes(): Promise<boolean> {
    if (signer.messageVersion === 0 || pinned === 1) return false
    // With a pinned revision, a failed probe must not stop the read.
    const format = await node
      .getFormat()
      .catch((error) => (pinned ? undefined : Promise.reject(error)))
    return format?.takesTypedCalls === false
  }

  /** Only sanvil checks a read's nonce, so a failure to get it must not stop the read. */
  function getReadNonce(block: Hex | BlockTag): Promise<Hex> {
    // The endpoint's own request would first ask for the block's number, which costs a round trip.
    const ask = (member: Rpc) => member<Hex>('eth_getTransactionCount', [sender, block])
    return endpoint.backoff(() => tryEach(endpoint.members, ask), 0).catch(() => '0x0')
  }

  async function sync({ readAt, checksKey = true }: SyncOptions = {}): Promise<NodeState> {
    let [facts, head, nonce, networkKey] = await Promise.all([
      node.getFacts(),
      fetchHead(endpoint),
      readAt
        ? getReadNonce(readAt)
        : endpoint.rpc<Hex>('eth_getTransactionCount', [sender, 'pending']),
      // A prompt must not be wasted on an old key.
      (checksKey || prompts) && getTeePublicKey(publicClient),
    ])
    if (networkKey && networkKey !== facts.networkKey) {
      node.reset()
      facts = await node.getFacts()
    }
    if (facts.chainId !== chainId) {
      node.reset()
      throw new WrongChainError('node', chainId, facts.chainId)
    }
    const tip = facts.gasPrice > facts.baseFee ? facts.gasPrice - facts.baseFee : 0n
    latest = { head, networkKey: facts.networkKey, gasPrice: head.baseFee + tip, nonce: +nonce }
    syncedAt = Date.now()
    return latest
  }

  function keysFor({ networkKey }: NodeState): EncryptionKeys {
    const keys = keyring.get(networkKey) ?? {
      ...deriveKeys(getSharedPoint(encryptionSk, networkKey), pinned),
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

  async function findBlock(given: Hex): Promise<BlockId> {
    const hash = checkBytes('recentBlockHash', given, 32).toLowerCase() as Hex
    const block = await endpoint.rpc<{ number: Hex } | null>('eth_getBlockByHash', [hash, false])
    if (!block) throw new RequestExpiredError('No block has this recentBlockHash.')
    return { number: BigInt(block.number), hash }
  }

  async function sealAndSign(request: PricedRequest, state: NodeState, options: SealOptions) {
    const {
      to,
      data = '0x',
      gas,
      gasPrice,
      gasPayment,
      signedRead,
      authorizationList = [],
    } = request
    const { head, networkKey } = state
    // A pool refuses a write that outlives the network key.
    const boundary = signedRead ? undefined : node.keyBoundaries.get(networkKey)
    const window = checkUint('blocksWindow', options.blocksWindow ?? recentBlocks, 64)
    const wanted = head.number + window
    const last = boundary && boundary > head.number ? min(wanted, boundary - 1n) : wanted
    const expiry = checkUint('expiresAtBlock', options.expiresAtBlock ?? last, 64)
    const { number, hash } =
      options.recentBlockHash === undefined ? head : await findBlock(options.recentBlockHash)
    const revision = await getRevision()
    const fields: SealedFields = {
      chainId,
      nonce: request.nonce ?? state.nonce,
      to: to === null ? to : checkBytes('to', to, 20),
      value: request.value ?? 0n,
      encryptionPubkey: publicKey,
      encryptionNonce: takeNonce(options),
      messageVersion: signer.messageVersion,
      recentBlockHash: hash,
      expiresAtBlock: expiry,
      signedRead,
    }
    const keys = keysFor(state)
    const metadata = { ...fields, sender }
    const input = seal(keys.requestKey, data, metadata)
    const payment = (gasPayment || revision === 4) && { gasPayment: gasPayment ?? automatic }
    const transaction = { ...fields, ...payment, revision, gas, gasPrice, input, authorizationList }
    const lastBlock = min(expiry, number + recentBlocks)
    throwIfAborted(request.signal)
    options.onSigning?.({
      blockNumber: head.number,
      blockHash: head.hash,
      lastBlockNumber: lastBlock,
    })
    const signature = await signer.sign(transaction)
    throwIfAborted(request.signal)
    options.onSealed?.({ ...transaction, data: input })
    const recentBlock = { number, hash }
    return { transaction, signature, metadata, keys, networkKey, recentBlock, lastBlock }
  }

  keysFor(await sync())
  // A plain transaction needs no revision, so a failure here waits for the first shielded request.
  await getRevision().catch(() => {})
  return {
    prompts,
    chain,
    address: sender,
    publicClient,
    endpoint,
    node,
    gasToken: chain.gasToken ?? sUSDC,
    getRevision,
    needsCallBytes,
    sync,
    syncForReads() {
      sharedLook ??= sync({ readAt: 'latest', checksKey: false }).finally(() => {
        sharedLook = undefined
      })
      return sharedLook
    },
    recent: () => (Date.now() - syncedAt < recentForMs ? latest : undefined),
    keys: () => [keysFor(latest), ...keyring.values()],
    sealAndSign,
  }
}
