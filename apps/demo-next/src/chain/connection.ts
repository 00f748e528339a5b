import { type Chain, type Hex, http, type Transport } from 'viem'
import { devKeys } from './devKeys'
import { chainAt, type NetworkName } from './networks'
import type { Addresses, Deployment } from './settings'
import { visitorKeys } from './visitorKeys'

/** All that a page needs in order to play on one network. */
export type Connection = {
  chain: Chain
  transport: Transport
  /** Alice's and Bob's keys, or none where visitors bring a wallet. */
  playerKeys: readonly Hex[]
  addresses: Addresses
} & ({ kind: Deployment['kind'] } | { kind: 'browser'; startOver(): void })

/** Connects to a deployment. Without one, the network runs in this browser. */
export async function connect(
  name: NetworkName,
  deployment: Deployment | undefined,
): Promise<Connection> {
  if (!deployment) return (await import('./browserChain')).connectToBrowserChain(name)
  const { kind, addresses, chainId } = deployment
  // Wallets need a whole URL.
  const rpcUrl = (deployment.rpcUrl.startsWith('/') ? location.origin : '') + deployment.rpcUrl
  const playerKeys = {
    dev: () => [devKeys.alice, devKeys.bob],
    hosted: visitorKeys,
    live: () => [],
  }
  return {
    kind,
    chain: await chainAt(name, { chainId, rpcUrl }),
    transport: http(rpcUrl),
    playerKeys: playerKeys[kind](),
    addresses,
  }
}
