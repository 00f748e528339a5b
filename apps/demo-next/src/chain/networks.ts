import type { DevnodeOptions } from '@shieldkit/devnode'
import { devnet, seismicMainnet, seismicTestnet } from '@shieldkit/viem-shielded'
import type { Chain } from 'viem'

export type NetworkName = 'seismic' | 'ten'

/** A network's dev chain, and then its real chains, for their names and explorers. */
export type Chains = readonly [Chain, ...Chain[]]

type Network = {
  /** That of its dev node. */
  chainId: number
  loadChains(): Promise<Chains>
  /** What makes a dev node behave as this network. */
  devnode: DevnodeOptions
  /** Where on that node's port a page sends its requests. On TEN that is the gateway. */
  rpcPath: string
  /** The flag of `npm start` that moves its node, and the port used without it. */
  portFlag: string
  port: number
}

/** The kinds of chain that games run on. */
export const networks: Record<NetworkName, Network> = {
  seismic: {
    chainId: devnet.id,
    loadChains: async () => [devnet, seismicTestnet, seismicMainnet],
    devnode: {},
    rpcPath: '',
    portFlag: 'rpc-port',
    port: 8545,
  },
  ten: {
    chainId: 5443,
    loadChains: async () => (await import('./tenChains')).tenChains,
    devnode: { network: 'ten' },
    rpcPath: '/v1/',
    portFlag: 'ten-port',
    port: 8546,
  },
}

export const networkNames = Object.keys(networks) as NetworkName[]

/** A network's chain as it runs at one place. */
export async function chainAt(
  name: NetworkName,
  { chainId, rpcUrl }: { chainId: number; rpcUrl: string },
): Promise<Chain> {
  const [devChain, ...liveChains] = await networks[name].loadChains()
  const chain = liveChains.find(({ id }) => id === chainId) ?? devChain
  return {
    ...chain,
    id: chainId,
    name: chainId === chain.id ? chain.name : `Chain ${chainId}`,
    rpcUrls: { default: { http: [rpcUrl] } },
  }
}
