import { type Hex, hexToString } from 'viem'
import type { Rpc } from '../../endpoint/rpc.js'

/** A gateway has no `scan_` methods. It takes this query as a storage read of this address. */
const queryAddress = '0x0000000000000000000000000000000000000002'

/** `scan_getPersonalTransactions` through a gateway. The query is JSON text. */
export async function getPersonalTransactions(rpc: Rpc, [query]: unknown[]): Promise<unknown> {
  const text = typeof query === 'string' ? query : JSON.stringify(query)
  return JSON.parse(
    hexToString(await rpc<Hex>('eth_getStorageAt', [queryAddress, text, 'latest'], true)),
  )
}
