import type { Account, Address, Chain, Client, Transport } from 'viem'
import type { ViewingKeyStatus } from '../networks/types.js'
import type { ViewingKeySignatureType } from '../protocol/ten/types.js'

export type RpcRequest = { method: string; params?: unknown }

/** The parameters of `subscribe` on viem's WebSocket transport. */
export type Subscription = {
  params: readonly unknown[]
  onData(data: { subscription: string; result: unknown }): void
  onError?: ((error: unknown) => void) | undefined
}

/** Ethereum's JSON-RPC, as one viewer sees it. Its errors are safe to log. */
export type Endpoint = {
  request(request: RpcRequest): Promise<unknown>
  subscribe(subscription: Subscription): Promise<{ subscriptionId: string; unsubscribe(): unknown }>
}

/** A viewing key that an account has signed for. */
export type AuthorizedKey = Endpoint & {
  /** All that is needed to use it again, as JSON. */
  secret: unknown
  revoke(): Promise<void>
}

export type Wallet = Client<Transport, Chain, Account>

export type Owner = { account: Address; chainId: number }

/** One account's viewing key on one backend, and its status. */
export type KeyHolder = {
  readonly key: AuthorizedKey | undefined
  readonly status: ViewingKeyStatus
  subscribe(listener: () => void): () => void
  authorize(wallet: Wallet, signatureType: ViewingKeySignatureType): Promise<AuthorizedKey>
  restore(): Promise<void>
  revoke(): Promise<void>
  forget(key: AuthorizedKey): void
}

/** What a transport reaches: a node, for which the client holds the keys, or a gateway, which holds them. */
export type Backend = {
  /** Tells stored keys apart. It holds no secret. */
  storageId: string
  /** The nodes or gateways of a fallback. Its secrets are lists, with one item for each. */
  members?: readonly Backend[] | undefined
  /** By chain id and account. They outlive a session, so that one signature lasts. */
  keyHolders: Map<string, KeyHolder>
  anonymous: Endpoint
  /** The key that the app gave the transport, if any. */
  getConfiguredSecret(): unknown
  /** Throws unless this is TEN. */
  check(): Promise<void>
  /** Makes a key, for one signature. */
  authorize(wallet: Wallet, signatureType: ViewingKeySignatureType): Promise<AuthorizedKey>
  /** The key of a secret, if it is valid and the owner's. */
  restore(secret: unknown, owner: Owner): Promise<AuthorizedKey | undefined>
  /** The URL with the token that an account has, or will sign for. Only a gateway has one. */
  getWalletRpcUrl?(account: Address): Promise<string>
}
