import type { Chain } from 'viem'

export type Link<target> = target & { chain?: Chain | undefined; tab?: string | undefined }

/** A page of the chain's block explorer, or `null` if it has none. With no page, its home. */
export function getExplorerUrl(
  chain?: Chain | undefined,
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
