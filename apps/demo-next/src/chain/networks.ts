import type { DevnodeOptions } from '@shieldkit/devnode'
import { devnet, seismicMainnet, seismicTestnet } from '@shieldkit/viem-shielded'
import { tenDevnet, tenMainnet, tenTestnet } from '@shieldkit/viem-shielded/ten'
import type { Chain } from 'viem'

export type NetworkName = 'seismic' | 'ten'

type Network = {
  /** The dev node's chain. Other deployments replace its id and URL. */
  chain: Chain
  /** Its real chains, for their names and explorers. */
  liveChains: readonly Chain[]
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
    chain: devnet,
    liveChains: [seismicTestnet, seismicMainnet],
    devnode: {},
    rpcPath: '',
    portFlag: 'rpc-port',
    port: 8545,
  },
  ten: {
    chain: tenDevnet,
    liveChains: [tenTestnet, tenMainnet],
    devnode: { network: 'ten' },
    rpcPath: '/v1/',
    portFlag: 'ten-port',
    port: 8546,
  },
}

export const networkNames = Object.keys(networks) as NetworkName[]

/** A network's chain as it runs at one place. */
export function chainAt(
  name: NetworkName,
  { chainId, rpcUrl }: { chainId: number; rpcUrl: string },
): Chain {
  const chain = networks[name].liveChains.find(({ id }) => id === chainId) ?? networks[name].chain
  return {
    ...chain,
    id: chainId,
    name: chainId === chain.id ? chain.name : `Chain ${chainId}`,
    rpcUrls: { default: { http: [rpcUrl] } },
  }
}
