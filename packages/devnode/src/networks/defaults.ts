import type { ProfileName } from '../config.js'
import { profiles } from './seismic/profiles.js'

// A page checks its worker's options against this file, which therefore imports no network's rules.

/** The confidential chains whose rules the node can follow. */
export type NetworkName = 'seismic' | 'ten'

type NetworkDefaults = {
  chainId: number
  /** The profiles that the network has, each with its defaults for other options. */
  profiles: Partial<Record<ProfileName, { blockTime?: number }>>
}

export const networkDefaults: Record<NetworkName, NetworkDefaults> = {
  seismic: { chainId: 31_337, profiles },
  ten: { chainId: 5443, profiles: { testnet: { blockTime: 1 } } },
}
