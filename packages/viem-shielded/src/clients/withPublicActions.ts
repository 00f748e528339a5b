import { type Client, publicActions } from 'viem'
import type { ShieldedPublicClient } from './createShieldedPublicClient.js'
import { shieldedPublicActions } from './publicActions.js'

/**
 * A copy of a client with every method of a shielded public client. It bundles all of them.
 *
 * @example
 * const blockNumber = await withPublicActions(publicClient).getBlockNumber()
 */
export function withPublicActions(client: Client): ShieldedPublicClient {
  const viemClient: Client = client.extend(publicActions)
  return viemClient.extend(shieldedPublicActions) as ShieldedPublicClient
}
