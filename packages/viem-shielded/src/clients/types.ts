import type { Account, Chain, Client, PublicActions, Transport } from 'viem'
import type { SeismicChain } from '../chains/seismic.js'
import type { ShieldedSession } from '../networks/types.js'

/** What the wallet actions need of a client from `createShieldedWalletClient`. */
export type SessionClient = Client<Transport, Chain, Account> & {
  session: ShieldedSession
  publicClient: Client
}

/** The connection that no account is tied to: a wallet client's public client, or the client. */
export function getPublicClient(client: Client & { publicClient?: Client | undefined }): Client {
  return client.publicClient ?? client
}

type Lookup = 'getBlock' | 'getTransaction' | 'waitForTransactionReceipt' | 'watchBlocks'

/**
 * viem's public actions, with lookups that may find a Seismic transaction whatever the chain's
 * type. Otherwise a client of `devnet` would not fit a bare `ShieldedPublicClient`.
 */
export type ViemPublicActions<
  transport extends Transport,
  chain extends Chain | undefined,
  account extends Account | undefined = Account | undefined,
> = Omit<PublicActions<transport, chain, account>, Lookup> &
  Pick<PublicActions<transport, SeismicChain>, Lookup>
