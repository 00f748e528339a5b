'use client'

import { burner } from '@shieldkit/react'
import { devnet, type ShieldedChain } from '@shieldkit/viem-shielded'
import { tenGateway, tenNode } from '@shieldkit/viem-shielded/ten'
import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { type ReactElement, useState } from 'react'
import { type Chain, createClient, custom, type Hex, http } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import { createConfig, WagmiProvider } from 'wagmi'
import { toRpc } from './data/source.js'
import { burnerId, type Connection, Session } from './Session.js'
import { styles } from './styles.js'
import type { Deployments, ExplorerArtifact } from './types.js'

export type ExplorerProps = {
  /** A dev node in this page, or a node's URL. To change it or `chain`, change the `key` too. */
  node:
    | string
    | {
        request(request: { method: string; params?: unknown }): Promise<unknown>
        accounts?: readonly { privateKey: Hex }[] | undefined
      }
  /** Defaults to `devnet`. */
  chain?: Chain | undefined
  /** The deployed contracts, by name. */
  contracts?: Deployments | undefined
  /** Compiled contracts, by name. They are recognised by their code, and name its storage. */
  artifacts?: Record<string, ExplorerArtifact> | readonly ExplorerArtifact[] | undefined
  /** The dev accounts' keys. Defaults to those of a node in this page. */
  privateKeys?: readonly Hex[] | undefined
  /** Keeps the screen in the URL's hash, so that it can be linked to. */
  hashRouting?: boolean | undefined
}

function connect({ node, chain = devnet, privateKeys }: ExplorerProps) {
  const isUrl = typeof node === 'string'
  const keys = privateKeys ?? (isUrl ? [] : (node.accounts ?? []).map((each) => each.privateKey))
  const isTen = (chain as Partial<ShieldedChain>).shieldedNetwork?.name === 'ten'
  const direct = (batch: boolean) =>
    isUrl ? http(node, { batch: batch && { batchSize: 20 } }) : custom(node)
  const transport = isTen ? tenNode(direct(false)) : direct(false)
  const connection: Connection = {
    chain,
    isTen,
    node: toRpc(createClient({ transport: direct(true) })),
    plain: toRpc(createClient({ chain, transport: isTen ? transport : direct(true) })),
    devAccounts: keys.map(privateKeyToAddress),
    // A browser wallet can write to TEN only through a gateway.
    walletTransport: isTen && isUrl ? tenGateway(`${node.replace(/\/$/, '')}/v1/`) : undefined,
  }
  // The explorer has a wallet and a cache of its own, so that it never switches the app's account.
  const config = createConfig({
    chains: [chain],
    connectors: [burner({ id: burnerId, privateKeys: keys.length > 0 ? keys : undefined })],
    transports: { [chain.id]: transport },
    multiInjectedProviderDiscovery: isUrl,
    pollingInterval: 700,
    storage: null,
  })
  // A node on this machine answers while the browser is offline.
  const networkMode = 'always'
  const queryClient = new QueryClient({
    defaultOptions: {
      queries: { retry: false, gcTime: 60_000, networkMode },
      mutations: { networkMode },
    },
  })
  return { connection, config, queryClient }
}

/**
 * A chain's contracts, storage and transactions, as an onlooker, an account or the node sees them.
 * It brings its own providers and styles.
 *
 * @example
 * return <Explorer node={devnode} contracts={{ walnut: { abi, address } }} />
 */
export function Explorer(props: ExplorerProps): ReactElement {
  const [{ connection, config, queryClient }] = useState(() => connect(props))
  const { contracts, artifacts, hashRouting = false } = props
  return (
    <div className="sk-explorer">
      {/* React 18 would escape a child's quotes and angle brackets on the server. */}
      <style dangerouslySetInnerHTML={{ __html: styles }} />
      <WagmiProvider config={config} reconnectOnMount={false}>
        <QueryClientProvider client={queryClient}>
          <Session {...{ connection, contracts, artifacts, hashRouting }} />
        </QueryClientProvider>
      </WagmiProvider>
    </div>
  )
}
