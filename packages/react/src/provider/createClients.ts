import {
  createShieldedClient,
  type ShieldedClient,
  transportOf,
  withEndpoint,
} from '@shieldkit/viem-shielded'
import { type Chain, type Client, createClient, http, isAddressEqual, type Transport } from 'viem'
import type { Config } from 'wagmi'
import { getConnectorClient } from 'wagmi/actions'
import { WalletChangedError } from '../errors.js'
import { withWalletScope } from '../query/walletScope.js'
import type { AccountSelection } from './getWalletSelection.js'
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
  { chain, address, connector }: AccountSelection,
  publicClient: Client,
  signsSilently: ShieldedWalletOptions['signsSilently'],
  signal: AbortSignal,
): Promise<ShieldedClient> {
  const client = await getConnectorClient(config, {
    account: address,
    chainId: chain.id,
    connector,
  })
  // A connector with its own `getClient` ignores `account`, and may have switched in the meantime.
  if (!isAddressEqual(client.account.address, address)) throw new WalletChangedError()
  const walletClient = await createShieldedClient({
    chain,
    account: client.account,
    transport: transportOf(client),
    publicClient,
    prompts: signsSilently?.(connector) ? false : undefined,
    pollingInterval: publicClient.pollingInterval,
    signal,
  })
  return withWalletScope(walletClient)
}
