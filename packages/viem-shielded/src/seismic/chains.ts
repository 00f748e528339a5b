import { createSeismicDevnet } from './createSeismicDevnet.js'
import { defineSeismicChain, type SeismicChain } from './defineSeismicChain.js'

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

function defineTestnet(): SeismicChain {
  const hosts = ['testnet-1', 'testnet-2', 'testnet-3'].map((name) => `${name}.seismictest.net`)
  const explorerUrl = 'https://seismic-testnet.socialscan.io'
  const http = hosts.map((host) => `https://${host}/rpc`)
  const webSocket = hosts.map((host) => `wss://${host}/ws`)
  const chain = createSeismicDevnet({ nodeHost: 'testnet-1.seismictest.net', explorerUrl })
  return { ...chain, rpcUrls: { default: { http, webSocket } } }
}

/** `http()` uses its first host. To use them all, give viem's `fallback` one transport for each. */
export const seismicTestnet: SeismicChain = /* @__PURE__ */ defineTestnet()

/** It has no published RPC URL, so give the transport your own: `http(url)`. */
export const seismicMainnet: SeismicChain = /* @__PURE__ */ defineSeismicChain({
  id: 5123,
  name: 'Seismic',
  rpcUrls: { default: { http: [] } },
  testnet: false,
})
