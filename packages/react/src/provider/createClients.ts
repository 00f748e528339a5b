import type { SessionClient } from '@shieldkit/viem-shielded/internal'
import { createSessionClient, transportOf, withEndpoint } from '@shieldkit/viem-shielded/internal'
import { type Chain, type Client, createClient, http, isAddressEqual, type Transport } from 'viem'
import type { Config } from 'wagmi'
import { getConnectorClient } from 'wagmi/actions'
import { WalletChangedError } from '../errors.js'
import { getWalletScope, runIfCurrent } from '../query/walletScope.js'
import type { Connected } from './getConnectionState.js'
import type { ShieldedWalletOptions } from './types.js'

// These clients are lean: they have no methods, so an app bundles only the actions that it calls.

const publicClientNames = { key: 'public', name: 'Public Client', type: 'publicClient' }

export function createPublicClient(
  config: Config,
  chain: Chain,
  transport: Transport | undefined,
): Client {
  const isConfigured = config.chains.some(({ id }) => id === chain.id)
  if (!isConfigured)
    return createClient({
      ...publicClientNames,
      chain,
      transport: withEndpoint(transport ?? http()),
    })
  const client = config.getClient({ chainId: chain.id })
  return createClient({
    ...publicClientNames,
    chain,
    transport: withEndpoint(transport ?? transportOf(client)),
    pollingInterval: client.pollingInterval,
  })
}

export async function createWalletClient(
  config: Config,
  { chain, address, connector }: Connected,
  publicClient: Client,
  signsSilently: ShieldedWalletOptions['signsSilently'],
): Promise<SessionClient> {
  const client = await getConnectorClient(config, {
    account: address,
    chainId: chain.id,
    connector,
  })
  // A connector with its own `getClient` ignores `account`, and may have switched in the meantime.
  if (!isAddressEqual(client.account.address, address)) throw new WalletChangedError()
  const walletClient = await createSessionClient({
    chain,
    account: client.account,
    transport: transportOf(client),
    publicClient,
    prompts: signsSilently?.(connector) ? false : undefined,
    pollingInterval: publicClient.pollingInterval,
  })
  return withWalletScope(walletClient)
}

/** Ties a new client's calls to its scope, so that they end when that closes. */
export function withWalletScope(walletClient: SessionClient): SessionClient {
  // A read made directly on the client or a contract must not resolve under the next account. All
  // of them go through `session.call`, and the client has no option to intercept it. The session
  // was created for this client alone, so no other code sees the method change.
  const { session } = walletClient
  const call = session.call.bind(session)
  session.call = (...request) => runIfCurrent(walletClient, () => call(...request))
  const { signal } = getWalletScope(walletClient)
  return (walletClient as Client).extend(() => ({ signal })) as Client as SessionClient
}
