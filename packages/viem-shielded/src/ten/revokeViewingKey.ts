import type { SessionClient } from '../networks/types.js'
import { getViewingKey } from './getViewingKey.js'

/**
 * Forgets the account's viewing key, in memory and in storage, and has a gateway delete it. A node
 * has no revocation: there, a copy of the key goes on working.
 *
 * @example
 * await revokeViewingKey(client)
 */
export async function revokeViewingKey(client: SessionClient): Promise<void> {
  await getViewingKey(client).revoke()
}
