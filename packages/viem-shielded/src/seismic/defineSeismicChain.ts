import type { Chain } from 'viem'
import type { GasToken, ShieldedNetwork } from '../networks/types.js'
import { type SeismicFormatters, seismicFormatters } from './formatters.js'
import { seismicNetwork } from './seismicNetwork.js'

export type SeismicChain = Omit<Chain<SeismicFormatters>, 'formatters'> & {
  formatters: SeismicFormatters
  shieldedNetwork: ShieldedNetwork
  gasToken?: GasToken | undefined
}

export function defineSeismicChain(
  chain: Pick<Chain, 'id' | 'name' | 'rpcUrls' | 'blockExplorers' | 'testnet'> &
    Partial<Pick<SeismicChain, 'nativeCurrency' | 'blockTime' | 'gasToken'>>,
): SeismicChain {
  return {
    nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
    blockTime: 600,
    testnet: true,
    formatters: seismicFormatters,
    shieldedNetwork: seismicNetwork(),
    ...chain,
  }
}
