import type { Address, Chain, Hash } from 'viem'

type Link<target> = target & { chain?: Chain | undefined; tab?: string | undefined }

/** A page of the chain's block explorer, or `null` if it has none. With no page, its home. */
export function getExplorerUrl(
  chain: Chain | undefined,
  page?: {
    item: 'tx' | 'address' | 'block' | 'token'
    id: string | number | bigint
    tab?: string | undefined
  },
): string | null {
  const home = chain?.blockExplorers?.default.url.replace(/\/$/, '')
  if (!home || !page) return home ?? null
  const query = page.tab ? `?tab=${encodeURIComponent(page.tab)}` : ''
  return `${home}/${page.item}/${encodeURIComponent(`${page.id}`)}${query}`
}

/**
 * A transaction's page on the chain's block explorer, or `null` if it has none.
 *
 * @example
 * const url = txExplorerUrl({ chain: seismicTestnet, txHash })
 */
export function txExplorerUrl({ chain, txHash, tab }: Link<{ txHash: Hash }>): string | null {
  return getExplorerUrl(chain, { item: 'tx', id: txHash, tab })
}

/** As {@link txExplorerUrl}, for an account. */
export function addressExplorerUrl(link: Link<{ address: Address }>): string | null {
  return getExplorerUrl(link.chain, { item: 'address', id: link.address, tab: link.tab })
}

/** As {@link txExplorerUrl}, for a block. */
export function blockExplorerUrl(link: Link<{ blockNumber: bigint | number }>): string | null {
  return getExplorerUrl(link.chain, { item: 'block', id: link.blockNumber, tab: link.tab })
}

/** As {@link txExplorerUrl}, for a token. */
export function tokenExplorerUrl(link: Link<{ address: Address }>): string | null {
  return getExplorerUrl(link.chain, { item: 'token', id: link.address, tab: link.tab })
}
