import type { Account, Chain, Client, Transport } from 'viem'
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
