import {
  createShieldedPublicClient,
  createShieldedWalletClient,
  type ShieldedPublicClient,
  type ShieldedWalletClient,
} from '@shieldkit/viem-shielded'
import { type Chain, type Client, http, isAddressEqual, type Transport } from 'viem'
import type { Config } from 'wagmi'
import { getConnectorClient } from 'wagmi/actions'
import { WalletChangedError } from '../errors.js'
import { whileCurrent } from '../query/privateCache.js'
import type { ConnectedTarget } from './getTarget.js'

/** A client's own connection, with no second layer of retries or timeouts around it. */
function transportOf({ transport, request }: Client): Transport {
  return () => ({ config: transport, request, value: transport })
}

export function createPublicClient(
  config: Config,
  chain: Chain,
  transport: Transport | undefined,
): ShieldedPublicClient {
  const isConfigured = config.chains.some(({ id }) => id === chain.id)
  if (!isConfigured) return createShieldedPublicClient({ chain, transport: transport ?? http() })
  const client = config.getClient({ chainId: chain.id })
  return createShieldedPublicClient({
    chain,
    transport: transport ?? transportOf(client),
    pollingInterval: client.pollingInterval,
  })
}

export async function createWalletClient(
  config: Config,
  { chain, address, connector }: ConnectedTarget,
  publicClient: ShieldedPublicClient,
): Promise<ShieldedWalletClient> {
  const client = await getConnectorClient(config, {
    account: address,
    chainId: chain.id,
    connector,
  })
  // A connector with a client of its own answers for the account that it has by now.
  if (!isAddressEqual(client.account.address, address)) throw new WalletChangedError()
  const walletClient = await createShieldedWalletClient({
    chain,
    account: client.account,
    transport: transportOf(client),
    publicClient,
    pollingInterval: publicClient.pollingInterval,
  })
  // A read made straight on the client or a contract must not land under the next account either.
  const { session } = walletClient
  const call = session.call.bind(session)
  session.call = (...request) => whileCurrent(walletClient, () => call(...request))
  return walletClient
}
