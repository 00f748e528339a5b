import type { Chain } from 'viem'
import * as chains from '../seismic/chains.js'
import { createSeismicDevnet as createChain } from '../seismic/createSeismicDevnet.js'
import type { SeismicChain } from '../seismic/defineSeismicChain.js'
import { seismicChainFormatters } from './formatters.js'

/** It is typed as a plain viem chain, as in seismic-viem, so that it fits wherever one does. */
type CompatChain = Chain & Omit<SeismicChain, keyof Chain>

export type CreateSeismicDevnetParams = { nodeHost: string; explorerUrl?: string | undefined }

const toCompat = (chain: SeismicChain): CompatChain => ({
  ...chain,
  formatters: seismicChainFormatters,
})

/** The testnet through one of its hosts. */
function onHost(name: string): CompatChain {
  const { rpcUrls } = createChain({ nodeHost: `${name}.seismictest.net` })
  return toCompat({ ...chains.seismicTestnet, rpcUrls })
}

/** A chain with the testnet's id, on any host. */
export function createSeismicDevnet(parameters: CreateSeismicDevnetParams): CompatChain {
  return toCompat(createChain(parameters))
}

/** The testnet through `testnet-<n>.seismictest.net`. */
export function createSeismicTestnet(n: number): CompatChain {
  return onHost(`testnet-${n}`)
}

/** The testnet through `gcp-<n>.seismictest.net`. */
export function createSeismicGcpTestnet(n: number): CompatChain {
  return onHost(`gcp-${n}`)
}

/** The testnet through `az-<n>.seismictest.net`. */
export function createSeismicAzTestnet(n: number): CompatChain {
  return onHost(`az-${n}`)
}

export const sanvil: CompatChain = /* @__PURE__ */ toCompat(chains.devnet)
export const localSeismicDevnet: CompatChain = /* @__PURE__ */ toCompat(chains.localSeismicDevnet)
export const seismicMainnet: CompatChain = /* @__PURE__ */ toCompat(chains.seismicMainnet)
export const seismicTestnet: CompatChain = /* @__PURE__ */ toCompat(chains.seismicTestnet)
export const seismicTestnet1: CompatChain = /* @__PURE__ */ createSeismicTestnet(1)
export const seismicTestnet2: CompatChain = /* @__PURE__ */ createSeismicTestnet(2)
export const seismicTestnetGcp1: CompatChain = /* @__PURE__ */ createSeismicGcpTestnet(1)
export const seismicTestnetGcp2: CompatChain = /* @__PURE__ */ createSeismicGcpTestnet(2)
