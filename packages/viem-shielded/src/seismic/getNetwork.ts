import type { Chain } from 'viem'
import type { ShieldedNetwork } from '../networks/types.js'
import { seismicNetwork } from './seismicNetwork.js'

/** A chain that names no network is taken for Seismic, and `connect` finds out if it is not. */
export function getNetwork(
  chain: Chain & { shieldedNetwork?: ShieldedNetwork | undefined },
): ShieldedNetwork {
  return chain.shieldedNetwork ?? seismicNetwork()
}
