import type { Client, Hex } from 'viem'
import { getPublicClient } from '../utils/getPublicClient.js'
import { toRpc } from '../utils/rpc.js'
import { fetchNetworkKey } from './session/nodeState.js'

/**
 * The network's compressed public key, with `0x`.
 *
 * @example
 * const networkKey = await getTeePublicKey(client)
 */
export function getTeePublicKey(client: Client): Promise<Hex> {
  return fetchNetworkKey(toRpc(getPublicClient(client)))
}
