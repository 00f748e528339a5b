import type { SessionClient } from '../networks/types.js'
import { getViewingKey } from './getViewingKey.js'

/**
 * Asks for the one signature, unless the account has a viewing key. A read or a write would too.
 *
 * @example
 * await authorizeViewingKey(client)
 */
export async function authorizeViewingKey(client: SessionClient): Promise<void> {
  await getViewingKey(client).authorize()
}
