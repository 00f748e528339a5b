import type { NetworkDefinition } from './network.js'
import { seismic } from './seismic/index.js'

/** The confidential chains whose rules the node can follow. */
export type NetworkName = 'seismic'

export const networks: Record<NetworkName, NetworkDefinition> = { seismic }
