import type { Address } from 'viem'
import { getExplorerUrl, type Link } from './getExplorerUrl.js'

/** As {@link txExplorerUrl}, for a token. */
export function tokenExplorerUrl(link: Link<{ address: Address }>): string | null {
  return getExplorerUrl(link.chain, { item: 'token', id: link.address, tab: link.tab })
}
