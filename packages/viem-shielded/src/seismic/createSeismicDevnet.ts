import { InvalidParameterError } from '../errors/usage.js'
import { defineSeismicChain, type SeismicChain } from './defineSeismicChain.js'
import { sUSDC } from './gasToken.js'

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
    nativeCurrency: { name: 'Size', symbol: 'SIZE', decimals: 18 },
    blockTime: 250,
    gasToken: sUSDC,
    rpcUrls: {
      default: { http: [`https://${nodeHost}/rpc`], webSocket: [`wss://${nodeHost}/ws`] },
    },
    ...(url && { blockExplorers: { default: { name: 'Seismic Explorer', url } } }),
  })
}
