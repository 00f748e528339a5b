import { type Address, type Hash, type Hex, isAddressEqual } from 'viem'
import type { Endpoint } from './types.js'

type Receipt = { from: Address; transactionHash: Hash; blockNumber: Hex; transactionIndex: Hex }
type Page = { Receipts: { receipt: Receipt }[] | null; Total: number }

const minPageSize = 10
const maxPageSize = 100
const maxPages = 10
const maxLookups = 6

const newestFirst = (a: Receipt, b: Receipt) =>
  Number(b.blockNumber) - Number(a.blockNumber) ||
  Number(b.transactionIndex) - Number(a.transactionIndex)

/** Gives the hash of the account's `index`th newest transaction, and loads pages as it needs them. */
function openHistory(
  endpoint: Pick<Endpoint, 'request'>,
  address: Address,
): (index: number) => Promise<Hash | undefined> {
  // By hash, because a transaction that is mined between two pages shifts the second.
  const sent = new Map<Hash, Receipt>()
  let offset = 0
  let pagesLeft = maxPages
  return async (index) => {
    while (sent.size <= index && pagesLeft-- > 0) {
      const size = Math.min(Math.max(index + 1 - sent.size, minPageSize), maxPageSize)
      const params = [JSON.stringify({ address, pagination: { offset, size } })]
      const page = (await endpoint.request({
        method: 'scan_getPersonalTransactions',
        params,
      })) as Page
      for (const { receipt } of page.Receipts ?? [])
        if (isAddressEqual(receipt.from, address)) sent.set(receipt.transactionHash, receipt)
      offset += size
      if (offset >= page.Total) pagesLeft = 0
    }
    return [...sent.values()].sort(newestFirst)[index]?.transactionHash
  }
}

/**
 * The account's mined transaction with this nonce. TEN's blocks list no transactions, so this
 * searches the account's own history, usually in two or three requests. `undefined` proves nothing:
 * the node may be behind, or may have refused.
 */
export async function findTransactionByNonce(
  endpoint: Pick<Endpoint, 'request'>,
  address: Address,
  nonce: number,
): Promise<Hash | undefined> {
  const getHash = openHistory(endpoint, address)
  // A receipt has no nonce, so each guess is looked up. Its nonce says how far away the next is.
  let [low, high, index] = [0, Number.POSITIVE_INFINITY, 0]
  try {
    for (let lookups = 0; lookups < maxLookups && low <= high; lookups++) {
      const hash = await getHash(index)
      const found =
        hash && (await endpoint.request({ method: 'eth_getTransactionByHash', params: [hash] }))
      if (hash && !found) return undefined
      const distance = found ? Number((found as { nonce: Hex }).nonce) - nonce : -1
      if (distance === 0) return hash
      if (distance > 0) low = index + 1
      else high = index - 1
      // A guess overshoots where nonces have a gap, as after `anvil_setNonce`.
      index = Number.isFinite(high) ? (low + high) >> 1 : index + distance
    }
  } catch {
    // A failed request is no evidence either way.
  }
  return undefined
}
