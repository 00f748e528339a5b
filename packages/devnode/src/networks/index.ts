import type { NetworkName } from './defaults.js'
import type { NetworkDefinition } from './network.js'
import { seismic } from './seismic/index.js'
import { ten } from './ten/index.js'

export const networks: Record<NetworkName, NetworkDefinition> = { seismic, ten }
