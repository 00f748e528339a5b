import { getExplorerUrl, type Link } from './getExplorerUrl.js'

/** As {@link txExplorerUrl}, for a block. */
export function blockExplorerUrl(link: Link<{ blockNumber: bigint | number }>): string | null {
  return getExplorerUrl(link.chain, { item: 'block', id: link.blockNumber, tab: link.tab })
}
