import { burner } from '@shieldkit/react'
import { devnet } from '@shieldkit/viem-shielded'
import { QueryClient } from '@tanstack/react-query'
import { custom } from 'viem'
import { type Config, createConfig, createStorage, noopStorage } from 'wagmi'
import type { Connection } from './connection'
import { type NetworkName, networks } from './networks'

/** A wagmi config and the cache that belongs to it. */
export type Wallets = { key: string; config: Config; queryClient: QueryClient }

const made = new Map<string, Wallets>()

/** The wallets of a connection. They outlive a redeployment and a move to another page. */
export function walletsFor({ chain, transport, playerKeys, kind }: Connection): Wallets {
  const key = `${kind}.${chain.id}.${chain.rpcUrls.default.http[0]}`
  const known = made.get(key)
  if (known) return known
  const config = createConfig({
    chains: [chain],
    transports: { [chain.id]: transport },
    // Browser wallets need no entry: they announce themselves through EIP-6963.
    connectors: playerKeys.length > 0 ? [burner({ privateKeys: playerKeys })] : [],
    storage: createStorage({ storage: localStorage, key: `shieldkit-demo.v1.${chain.id}` }),
    pollingInterval: 500,
    ssr: true,
  })
  const wallets = { key, config, queryClient: new QueryClient() }
  made.set(key, wallets)
  return wallets
}

/** Stands in on the server and until the settings arrive. Its chain never answers. */
export function waitingWallets(name: NetworkName): Wallets {
  const chain = { ...devnet, id: networks[name].chainId }
  const config = createConfig({
    chains: [chain],
    transports: { [chain.id]: custom({ request: () => new Promise(() => {}) }) },
    multiInjectedProviderDiscovery: false,
    storage: createStorage({ storage: noopStorage }),
    ssr: true,
  })
  return { key: 'waiting', config, queryClient: new QueryClient() }
}
