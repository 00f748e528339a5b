import type { NetworkDefinition } from './network.js'
import { seismic } from './seismic/index.js'
import { ten } from './ten/index.js'

/** The confidential chains whose rules the node can follow. */
export type NetworkName = 'seismic' | 'ten'

export const networks: Record<NetworkName, NetworkDefinition> = { seismic, ten }
