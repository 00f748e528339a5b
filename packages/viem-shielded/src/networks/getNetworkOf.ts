import type { Client } from 'viem'
import type { ShieldedChain, ShieldedNetwork } from './types.js'

/** A wallet client's network, or else the one that a client's chain names. */
export function getNetworkOf(
  client: Client & { shieldedNetwork?: ShieldedNetwork | undefined },
): ShieldedNetwork | undefined {
  const chain: Partial<ShieldedChain> | undefined = client.chain
  return client.shieldedNetwork ?? chain?.shieldedNetwork
}
