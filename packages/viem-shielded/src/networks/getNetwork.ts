import type { Chain } from 'viem'
import { seismicNetwork } from './seismic/network.js'
import type { ShieldedNetwork } from './types.js'

/** A chain that names no network is taken for Seismic, and `connect` finds out if it is not. */
export function getNetwork(
  chain: Chain & { shieldedNetwork?: ShieldedNetwork | undefined },
): ShieldedNetwork {
  return chain.shieldedNetwork ?? seismicNetwork()
}
