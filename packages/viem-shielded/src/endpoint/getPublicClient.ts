import type { Client } from 'viem'

/** The connection that no account is tied to: a wallet client's public client, or the client. */
export function getPublicClient(client: Client & { publicClient?: Client | undefined }): Client {
  return client.publicClient ?? client
}
