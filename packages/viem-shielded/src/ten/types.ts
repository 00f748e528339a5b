import type { Account, Address, Chain, Client, Transport } from 'viem'
import type { ViewingKeySignatureType } from '../protocol/viewingKey.js'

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
export type Key = Endpoint & {
  /** All that is needed to use it again, as JSON. */
  secret: unknown
  revoke(): Promise<void>
}

export type Wallet = Client<Transport, Chain, Account>

export type Owner = { account: Address; chainId: number }

/** A way into TEN: a node, for which the client holds the keys, or a gateway, which holds them. */
export type Access = {
  /** Tells stored keys apart. It holds no secret. */
  place: string
  anonymous: Endpoint
  /** The key that the app gave the transport, if any. */
  getGivenSecret(): unknown
  /** Throws unless this is TEN. */
  check(): Promise<void>
  /** Makes a key, for one signature. */
  authorize(wallet: Wallet, signatureType: ViewingKeySignatureType): Promise<Key>
  /** The key of a secret, if it is sound and the owner's. */
  restore(secret: unknown, owner: Owner): Promise<Key | undefined>
  /** The URL with the token that an account has, or will sign for. Only a gateway has one. */
  getWalletRpcUrl?(account: Address): Promise<string>
}
