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
