import type { Chain } from 'viem'
import { InvalidParameterError } from '../errors/usage.js'
import { seismicNetwork } from '../networks/seismic/network.js'
import type { ShieldedNetwork } from '../networks/types.js'
import { type SeismicFormatters, seismicFormatters } from './formatters.js'

/** A viem chain that carries its network. */
export type ShieldedChain = Chain & { shieldedNetwork: ShieldedNetwork }

export type SeismicChain = Omit<Chain<SeismicFormatters>, 'formatters'> & {
  formatters: SeismicFormatters
  shieldedNetwork: ShieldedNetwork
}

function defineSeismicChain(
  chain: Pick<Chain, 'id' | 'name' | 'rpcUrls' | 'blockExplorers' | 'testnet'>,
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

/**
 * A Seismic test network on a host of your own.
 *
 * @example
 * const chain = createSeismicDevnet({ nodeHost: 'node.example.com' })
 */
export function createSeismicDevnet(parameters: {
  nodeHost: string
  explorerUrl?: string | undefined
}): SeismicChain {
  const { nodeHost, explorerUrl: url } = parameters
  if (!nodeHost || nodeHost.includes('/'))
    throw new InvalidParameterError('nodeHost is not a host name. Leave out the scheme and path.')
  return defineSeismicChain({
    id: 5124,
    name: 'Seismic Testnet',
    rpcUrls: {
      default: { http: [`https://${nodeHost}/rpc`], webSocket: [`wss://${nodeHost}/ws`] },
    },
    ...(url && { blockExplorers: { default: { name: 'Seismic Explorer', url } } }),
  })
}

/** `shieldkit-devnode` or sanvil, with their default flags. */
export const devnet: SeismicChain = /* @__PURE__ */ defineSeismicChain({
  id: 31337,
  name: 'Seismic Devnet',
  rpcUrls: { default: { http: ['http://127.0.0.1:8545'], webSocket: ['ws://127.0.0.1:8545'] } },
})

/** A local seismic-reth. */
export const localSeismicDevnet: SeismicChain = /* @__PURE__ */ defineSeismicChain({
  id: 5124,
  name: 'Local Seismic',
  rpcUrls: { default: { http: ['http://127.0.0.1:8545'], webSocket: ['ws://127.0.0.1:8546'] } },
})

export const seismicTestnet: SeismicChain = /* @__PURE__ */ createSeismicDevnet({
  nodeHost: 'testnet-1.seismictest.net',
  explorerUrl: 'https://seismic-testnet.socialscan.io',
})

/** It has no published RPC URL, so give the transport your own: `http(url)`. */
export const seismicMainnet: SeismicChain = /* @__PURE__ */ defineSeismicChain({
  id: 5123,
  name: 'Seismic',
  rpcUrls: { default: { http: [] } },
  testnet: false,
})
