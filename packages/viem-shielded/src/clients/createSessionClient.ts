import {
  type Account,
  type Address,
  type Chain,
  type Client,
  createClient,
  type Transport,
} from 'viem'
import { withEndpoint } from '../endpoint/getEndpoint.js'
import { transportOf } from '../endpoint/transportOf.js'
import type { NetworkClientOptions } from '../networks/extensions.js'
import type { SessionClient } from '../networks/types.js'
import { checkBytes } from '../protocol/fields.js'
import { getNetwork } from '../seismic/getNetwork.js'
import { routeRequests } from '../wallet/routeRequests.js'

/** `ShieldedWalletClientConfig` describes each field. */
export type SessionClientConfig = {
  chain: Chain
  account: Account | Address
  transport: Transport
  publicClient: Client
  prompts?: boolean | undefined
  pollingInterval?: number | undefined
} & NetworkClientOptions

/**
 * A shielded wallet client with no methods. Every action takes it as its first argument, so a
 * bundle holds only the actions that it calls.
 */
export async function createSessionClient(config: SessionClientConfig): Promise<SessionClient> {
  const { chain, account, transport, publicClient, pollingInterval, ...options } = config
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
  }))
}
