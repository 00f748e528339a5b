import type { Hash } from 'viem'
import { getExplorerUrl, type Link } from './getExplorerUrl.js'

/**
 * A transaction's page on the chain's block explorer, or `null` if it has none.
 *
 * @example
 * const url = txExplorerUrl({ chain: seismicTestnet, txHash })
 */
export function txExplorerUrl({ chain, txHash, tab }: Link<{ txHash: Hash }>): string | null {
  return getExplorerUrl(chain, { item: 'tx', id: txHash, tab })
}
