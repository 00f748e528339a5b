import { type Address, type Client, type Hex, numberToHex } from 'viem'
import { getEndpoint } from '../endpoint/getEndpoint.js'
import type { BlockOptions } from '../networks/types.js'
import { checkBytes } from '../protocol/fields.js'

/**
 * An account's native balance. On some Seismic nodes, `getBalance` gives the same constant for all.
 *
 * @example
 * const balance = await getNativeBalance(client, { address })
 */
export async function getNativeBalance(
  client: Client,
  { address, blockNumber, blockTag = 'latest' }: { address: Address } & BlockOptions,
): Promise<bigint> {
  const { rpc } = getEndpoint(client)
  const block = blockNumber === undefined ? blockTag : numberToHex(blockNumber)
  const params = [checkBytes('address', address, 20), block]
  const info = await rpc<{ balance: Hex }>('eth_getAccountInfo', params).catch((error) => {
    // A node without this method is older than the constant, or is TEN.
    if (error.code !== -32601) throw error
  })
  return BigInt(info?.balance ?? (await rpc<Hex>('eth_getBalance', params)))
}
