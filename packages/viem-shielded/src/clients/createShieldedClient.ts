import { createClient } from 'viem'
import { withEndpoint } from '../endpoint/getEndpoint.js'
import { InvalidParameterError } from '../errors/usage.js'
import type { SessionClient } from '../networks/types.js'
import { createSessionClient } from './createSessionClient.js'
import type { ShieldedWalletClientConfig } from './createShieldedWalletClient.js'

/** A shielded wallet client with no methods. Pass it to an action as the first argument. */
export type ShieldedClient = SessionClient

/**
 * As viem's `createClient` is to `createWalletClient`: the client has no methods, so an app bundles
 * only the actions that it imports.
 *
 * @example
 * const client = await createShieldedClient({ chain: devnet, transport: http(), account })
 * const kernel = await readContract(client, { abi, address, functionName: 'look' })
 */
export async function createShieldedClient(
  config: ShieldedWalletClientConfig,
): Promise<ShieldedClient> {
  const { chain, account, transport, pollingInterval } = config
  if (!chain || !account)
    throw new InvalidParameterError('A shielded client needs a chain and an account.')
  const publicClient =
    config.publicClient ??
    createClient({ chain, transport: withEndpoint(transport), pollingInterval })
  return createSessionClient({ ...config, publicClient })
}
