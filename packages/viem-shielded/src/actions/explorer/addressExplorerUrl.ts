import type { Address } from 'viem'
import { getExplorerUrl, type Link } from './getExplorerUrl.js'

/** As {@link txExplorerUrl}, for an account. */
export function addressExplorerUrl(link: Link<{ address: Address }>): string | null {
  return getExplorerUrl(link.chain, { item: 'address', id: link.address, tab: link.tab })
}
