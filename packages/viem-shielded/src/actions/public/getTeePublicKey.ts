import type { Client, Hex } from 'viem'
import { getPublicClient } from '../../clients/types.js'
import { fetchNetworkKey } from '../../networks/seismic/nodeState.js'
import { toAsk } from '../../utils/ask.js'

/**
 * The network's compressed public key, with `0x`.
 *
 * @example
 * const networkKey = await getTeePublicKey(client)
 */
export function getTeePublicKey(client: Client): Promise<Hex> {
  return fetchNetworkKey(toAsk(getPublicClient(client)))
}
