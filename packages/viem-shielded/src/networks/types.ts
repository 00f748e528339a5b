import type {
  Account,
  Address,
  BlockTag,
  Chain,
  Client,
  EIP1193RequestFn,
  Hash,
  Hex,
  SignedAuthorization,
  TransactionRequest,
  Transport,
} from 'viem'
import type {
  Fields,
  NetworkClientOptions,
  NetworkMetadata,
  NetworkRequestFields,
  NetworkSecurityParameters,
  NetworkSession,
} from './extensions.js'

/** A token in which gas can be paid. One of it is worth one of the native currency. */
export type GasToken = { address: Address; symbol: string; decimals: number }

/** A viem chain that carries its network, and its gas token if it has one. */
export type ShieldedChain = Chain & {
  shieldedNetwork: ShieldedNetwork
  gasToken?: GasToken | undefined
}

/** What the wallet actions need of a client from `createShieldedClient` or `createShieldedWalletClient`. */
export type SessionClient = Client<Transport, Chain, Account> & {
  shieldedNetwork: ShieldedNetwork
  session: ShieldedSession
  publicClient: Client
  /** Aborts the client's unsent writes and its private reads. */
  signal?: AbortSignal | undefined
  /** The owner that contracts see in place of `account`, if the client's calls carry a permit. */
  actsFor?: Address | undefined
  /** The client that makes this one's `readContract` calls, once it has signed in. */
  viewer?: SessionClient | undefined
  /** Runs around each write when its turn has come. A play account checks and locks there. */
  wrapWrite?:
    | (<result>(
        request: WriteOptions & { to?: Address | null | undefined; value?: bigint | undefined },
        write: (waitForFunds: () => Promise<boolean>) => Promise<result>,
      ) => Promise<result>)
    | undefined
}

/** A network's options for how one request is sealed. They are the last argument of an action. */
export type SecurityParameters = Fields<NetworkSecurityParameters>

/** A request in plaintext, before its network seals it. */
export type PlaintextRequest = {
  to: Address
  data?: Hex | undefined
  value?: bigint | undefined
  gas?: bigint | undefined
  gasPrice?: bigint | undefined
  nonce?: number | undefined
  authorizationList?: readonly SignedAuthorization[] | undefined
} & Fields<NetworkRequestFields>

/** The block at which a read runs. The default is the latest. */
export type BlockOptions = { blockNumber?: bigint | undefined; blockTag?: BlockTag | undefined }

export type WritePhase = 'signing' | 'sending'

export type WriteOptions = {
  /**
   * Whether to run a signed estimate first, and so learn of a revert before paying for it. By
   * default it runs only if it costs no prompt and `gas` is not given.
   */
  estimate?: boolean | undefined
  onPhase?: ((phase: WritePhase) => void) | undefined
  /** Gives the write up, and frees the queue, unless it has been sent. A late signature is dropped. */
  signal?: AbortSignal | undefined
}

export type FillOptions = {
  /** Called with the latest block, if `fill` fetches it. That saves the client a request. */
  onBlock?: ((block: { number: bigint; hash: Hash }) => void) | undefined
}

/** A request as it left the client. A network adds its own fields to these. */
export type SealedRequest = {
  /** The key that signed, if it acts for the account through a sign-in. */
  signedBy?: Address | undefined
  to: Address | null
  /** The calldata as others see it. */
  data: Hex
  gas?: bigint | undefined
  gasPrice?: bigint | undefined
  nonce?: number | undefined
  value?: bigint | undefined
} & Partial<ShieldedMetadata>

/** What a shielded transaction shows to everyone, beside Ethereum's fields. */
export type ShieldedMetadata = Fields<NetworkMetadata>

export type SealOptions = SecurityParameters & {
  /** Called with the sealed form of the request, for debug writes and devtools. */
  onSealed?: ((request: SealedRequest) => void) | undefined
  /**
   * Called just before a request that expires is signed, with the latest block and its last one. If
   * it throws `RequestExpiredError`, a silent read looks at the node again.
   */
  onSigning?:
    | ((blocks: { blockNumber: bigint; blockHash: Hash; lastBlockNumber: bigint }) => void)
    | undefined
}

/** `revoked` lasts until the app asks for a key again. */
export type ViewingKeyStatus = 'missing' | 'signing' | 'active' | 'revoked'

/** A key for which an account signs once, and then reads with no prompt. */
export type SessionViewingKey = {
  /** The session's `subscribe` reports each change of status. */
  getStatus(): ViewingKeyStatus
  authorize(): Promise<void>
  revoke(): Promise<void>
}

/**
 * One account's connection to a network. A revert is thrown as viem's `RawContractError`, with its
 * data opened. The client runs one write at a time, so a session need not order nonces.
 */
export type ShieldedSession = {
  /** The node as this account sees it, if that differs from the public client's view. */
  transport?: Transport | undefined
  /** On a network that has viewing keys. */
  viewingKey?: SessionViewingKey | undefined
  /** Whether signing a write opens a prompt. Only if this is false is one ever signed again. */
  writePrompts?: boolean | undefined
  /** The token that pays for gas on this node, if one does. */
  getGasToken?(): Promise<GasToken | undefined>
  /** The account's mined transaction with this nonce, on a network whose blocks list none. */
  findTransaction?: ((nonce: number) => Promise<Hash | undefined>) | undefined
  /** Whether a private read would open a wallet prompt now. */
  readPrompts(): boolean
  /** Calls `listener` whenever `readPrompts()` may have changed. It returns a function that unsubscribes. */
  subscribe(listener: () => void): () => void
  /** Runs a call as the account, and opens its result. */
  call(request: PlaintextRequest & BlockOptions, options: SealOptions): Promise<Hex>
  estimateGas(request: PlaintextRequest & BlockOptions, options: SealOptions): Promise<bigint>
  /** Seals, signs and sends a write, at most once. */
  send(request: PlaintextRequest & WriteOptions, options: SealOptions): Promise<Hash>
  /** Seals and signs a write, and returns its bytes unsent. */
  sign?(request: PlaintextRequest & WriteOptions, options: SealOptions): Promise<Hex>
  /** The nonce, gas and fees that a transparent transaction lacks. It refuses fields that it can't have. */
  fill(
    request: TransactionRequest & WriteOptions,
    options?: FillOptions | undefined,
  ): Promise<Partial<TransactionRequest>>
  /** The plaintext calldata of a shielded transaction of this account. */
  openTransaction(transaction: RawTransaction): Hex | Promise<Hex>
} & Fields<NetworkSession>

/** A node spells a simple field in its own way, such as a number in hex. */
type RawField<field extends keyof ShieldedMetadata> =
  | (NonNullable<ShieldedMetadata[field]> extends object ? object : string | number | boolean)
  | undefined

/** A transaction as `eth_getTransactionByHash` returns it, with its network's own fields. */
export type RawTransaction = {
  type: Hex
  from: Address
  to: Address | null
  input: Hex
  nonce: Hex
  value: Hex
} & { [field in keyof ShieldedMetadata]?: RawField<field> }

export type SessionContext = {
  /** The account on the wallet's own transport. Use it to sign. */
  wallet: Client<Transport, Chain, Account>
  /** The app's connection to the node. */
  publicClient: Client
  /** Whether the account shows its user a prompt for each signature. */
  prompts: boolean
} & Fields<NetworkClientOptions>

/**
 * All that differs between confidential chains. A chain definition carries one as
 * `shieldedNetwork`, so that clients, contracts and hooks never branch on a chain id.
 */
export type ShieldedNetwork = {
  name: string
  /** Whether everyone may see every event, so that listing them needs no account. */
  hasPublicEvents?: boolean | undefined
  /**
   * The names of its security options, so that one in the wrong argument is refused and not ignored.
   * Without this list, the session is given whatever the app passes.
   */
  securityOptions?: readonly string[] | undefined
  /** Whether its blocks always say that they used no gas, so that none can be taken for empty. */
  hidesGasUsed?: boolean | undefined
  /** The most event signatures that a log filter may list. */
  maxEventSignatures?: number | undefined
  /** Checks the node, and starts a session. It must not prompt. */
  connect(context: SessionContext): Promise<ShieldedSession>
  /** Whether a looked-up transaction's calldata is sealed. */
  isShielded(transaction: Pick<RawTransaction, 'type'>): boolean
  /** The public metadata of a looked-up transaction, if it has any. */
  getMetadata(transaction: RawTransaction): ShieldedMetadata | undefined
  /** The RPC URL for an account's browser wallet, where that is not the chain's own. */
  getWalletRpcUrl?(
    publicClient: Client,
    owner: { account: Address; chainId: number },
  ): Promise<string | undefined>
  /** Wraps the requests to an account's wallet, to explain the faults that wallets have here. */
  wrapWallet?(request: EIP1193RequestFn, account: Address): EIP1193RequestFn
}
