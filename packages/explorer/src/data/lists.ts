import { type Address, getContractAddress, type Hex, toHex } from 'viem'
import type { Page, Source } from './source.js'

export const pageSize = 20

/** Where there is no index, one page searches this many times 1,024 blocks. */
const searchesPerPage = 8

type TenListing = { TransactionsData: { TransactionHash: Hex }[]; Total: number }

async function listTenTransactions({ node }: Source, before?: number): Promise<Page<Hex>> {
  const count = () => node<number>('scan_getTotalTransactionCount')
  const offset = before === undefined ? 0 : Math.max((await count()) - before, 0)
  const listing = await node<TenListing>('scan_getPublicTransactionData', {
    offset,
    size: pageSize,
  })
  const items = listing.TransactionsData.map((each) => each.TransactionHash)
  return {
    items,
    total: listing.Total,
    next: Math.max(listing.Total - offset - pageSize, 0) || null,
  }
}

/** `eth_feeHistory` tells which of 1,024 blocks used gas, so empty ones are never fetched. */
async function searchBlocks({ plain }: Source, before?: number): Promise<Page<Hex>> {
  let next = before ?? Number(await plain<Hex>('eth_blockNumber')) + 1
  const numbers: number[] = []
  for (
    let search = 0;
    search < searchesPerPage && next > 0 && numbers.length < pageSize;
    search++
  ) {
    const range = [toHex(Math.min(next, 1024)), toHex(next - 1)]
    const { gasUsedRatio } = await plain<{ gasUsedRatio: number[] }>('eth_feeHistory', ...range, [])
    for (const ratio of gasUsedRatio.toReversed()) {
      if (numbers.length === pageSize) break
      next--
      if (ratio > 0) numbers.push(next)
    }
  }
  const blocks = await Promise.all(
    numbers.map((at) => plain<{ transactions: Hex[] }>('eth_getBlockByNumber', toHex(at), false)),
  )
  return {
    items: blocks.flatMap(({ transactions }) => transactions.toReversed()),
    next: next > 1 ? next : null,
  }
}

/** The hashes on one page. They are public on both networks, so every view may use the node's index. */
export async function listTransactions(source: Source, before?: number): Promise<Page<Hex>> {
  if (!source.isDev) return (source.isTen ? listTenTransactions : searchBlocks)(source, before)
  const page = await source.node<Page<{ hash: Hex }>>(
    'shieldkit_listTransactions',
    { before, limit: pageSize },
    source.view === 'node',
  )
  return { ...page, items: page.items.map(({ hash }) => hash) }
}

/** The ids of the writes that failed their estimate: all for the node, and an account's own for it. */
export async function listRefused({
  isDev,
  view,
  viewer,
  node,
}: Source): Promise<{ id: Hex; from: Address }[]> {
  if (!isDev || (view !== 'node' && !viewer)) return []
  const all = await node<{ id: Hex; from: Address }[]>('shieldkit_listFailedEstimates')
  return all.filter(({ from }) => view === 'node' || from === viewer?.address.toLowerCase())
}

/**
 * The contracts that a factory made with `new`, which anyone can find: their addresses follow from
 * the factory's and a count. TEN hides the count, so it is searched for.
 */
async function listMadeBy({ plain }: Source, from: Address, limit: number): Promise<Page<Address>> {
  const addressAt = (nonce: number) => getContractAddress({ from, nonce: BigInt(nonce) })
  const exists = async (nonce: number) =>
    (await plain<Hex>('eth_getCode', addressAt(nonce), 'latest')) !== '0x'
  let [total, beyond] = [0, 1]
  while (await exists(beyond)) [total, beyond] = [beyond, beyond * 2]
  while (beyond - total > 1) {
    const middle = (total + beyond) >>> 1
    if (await exists(middle)) total = middle
    else beyond = middle
  }
  const items = Array.from({ length: Math.min(total, limit) }, (_, at) => addressAt(total - at))
  return { items, total, next: total > limit ? total - limit : null }
}

/** The newest `limit` contracts besides `deployed`, as far as the view can find them. */
export async function listOtherContracts(
  source: Source,
  deployed: readonly Address[],
  limit: number,
): Promise<{ items: Address[]; hasMore: boolean }> {
  const pages =
    source.view === 'node'
      ? [await source.node<Page<Address>>('shieldkit_listContracts', { limit })]
      : await Promise.all(deployed.map((address) => listMadeBy(source, address, limit)))
  const known = new Set(deployed.map((address) => address.toLowerCase()))
  return {
    items: pages.flatMap(({ items }) => items).filter((each) => !known.has(each.toLowerCase())),
    hasMore: pages.some(({ next }) => next !== null),
  }
}
