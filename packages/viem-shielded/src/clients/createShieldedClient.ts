import {
  type Account,
  type Address,
  type Chain,
  type Client,
  createClient,
  type Transport,
} from 'viem'
import { transportOf } from '../endpoint/transportOf.js'
import { withEndpoint } from '../endpoint/withEndpoint.js'
import { InvalidParameterError } from '../errors/usage.js'
import type { NetworkClientOptions } from '../networks/extensions.js'
import type { SessionClient } from '../networks/types.js'
import { checkBytes } from '../protocol/fields.js'
import { getNetwork } from '../seismic/getNetwork.js'
import { routeRequests } from '../wallet/routeRequests.js'

export type ShieldedWalletClientConfig<
  transport extends Transport = Transport,
  chain extends Chain = Chain,
  account extends Account | Address = Account | Address,
> = {
  chain: chain
  account: account
  /** Reaches the wallet. Without `publicClient`, it reaches the node too. */
  transport: transport
  /** Reaches the node, for reads, nonces and shielded sends. */
  publicClient?: Client | undefined
  /** Whether each signature opens a prompt. The default is false only for a viem local key. */
  prompts?: boolean | undefined
  pollingInterval?: number | undefined
  /**
   * Ends the client, as when its user changes account. Its unsent writes are aborted, and its private
   * reads, also those in flight, reject with the signal's reason.
   */
  signal?: AbortSignal | undefined
} & NetworkClientOptions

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
  const { chain, account, transport, pollingInterval, signal, ...options } = config
  if (!chain || !account)
    throw new InvalidParameterError('A shielded client needs a chain and an account.')
  const publicClient =
    config.publicClient ??
    createClient({ chain, transport: withEndpoint(transport), pollingInterval })
  const shared = { chain, account, pollingInterval, type: 'shieldedWalletClient' }
  const wallet = createClient({ ...shared, transport })
  // A private key given as the account would be sent to the node as an address.
  checkBytes('account address', wallet.account.address, 20)
  const { prompts = wallet.account.type !== 'local' || !wallet.account.sign } = config
  const context = { ...options, wallet, publicClient, prompts }
  const shieldedNetwork = getNetwork(chain)
  const session = await shieldedNetwork.connect(context)
  const node = session.transport ?? withEndpoint(transportOf(publicClient))
  return createClient({ ...shared, transport: routeRequests(wallet, node) }).extend(() => ({
    shieldedNetwork,
    session,
    publicClient,
    ...(signal && { signal }),
  }))
}
