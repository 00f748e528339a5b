import type { Address } from 'viem'
import { limitExceeded } from '../errors.js'
import { limits } from '../policy/limits.js'
import type { Ledger } from './ledger.js'
import type { Transaction } from './types.js'

/** One sender's transactions in the pool. `last` has the highest nonce. */
type Queue = { size: number; last: Transaction }

function groupBySender(transactions: readonly Transaction[]): Map<Address, Queue> {
  const queues = new Map<Address, Queue>()
  for (const transaction of transactions) {
    const { size, last } = queues.get(transaction.from) ?? { size: 0, last: transaction }
    queues.set(transaction.from, {
      size: size + 1,
      last: last.nonce > transaction.nonce ? last : transaction,
    })
  }
  return queues
}

/** The longest queue. Among equals, the one whose last transaction offers the lowest fee. */
function findLongest(queues: readonly Queue[]): Queue | undefined {
  const byFee = (a: Queue, b: Queue) => Number(a.last.maxFeePerGas - b.last.maxFeePerGas)
  return queues.toSorted((a, b) => b.size - a.size || byFee(a, b))[0]
}

/**
 * The transaction that must leave the pool to make room for a new one, if any. It refuses the new
 * one if that has the weakest claim. Only a sender's highest nonce is evicted, so no gap opens.
 *
 * Transactions behind a gap in nonces go first, because they cost their sender nothing. Only a
 * public node caps each sender, or evicts a transaction that could be mined.
 */
export function chooseEviction(
  ledger: Ledger,
  added: Transaction,
  isPublic: boolean,
): Transaction | undefined {
  const { pool } = ledger
  const maxPerSender = isPublic ? limits.publicPoolSizePerSender : limits.poolSize
  if (pool.size < Math.min(maxPerSender, limits.poolSize) || pool.findRival(added)) return undefined
  const queues = groupBySender(pool.list())
  const own = queues.get(added.from)
  const ownSize = own?.size ?? 0
  if (pool.size < limits.poolSize && ownSize < maxPerSender) return undefined
  if (own && added.nonce < own.last.nonce) return own.last
  if (isPublic && ownSize >= maxPerSender)
    limitExceeded(
      `txpool is full for ${added.from}: ${maxPerSender} of its transactions wait. Let them be mined, or fill the gap in nonces`,
    )

  const state = ledger.state()
  const isGapped = ({ from, nonce }: Transaction) => nonce > pool.nextNonce(state, from)
  const others = [...queues.values()].filter((queue) => queue !== own)
  const gapped = findLongest(others.filter(({ last }) => isGapped(last)))
  if (gapped && (!isGapped(added) || gapped.size > ownSize + 1)) return gapped.last
  const longest = isPublic && !isGapped(added) ? findLongest(others) : undefined
  if (longest && longest.size > ownSize + 1) return longest.last
  if (longest?.size === ownSize + 1 && longest.last.maxFeePerGas < added.maxFeePerGas)
    return longest.last
  return limitExceeded(`txpool is full: ${limits.poolSize} transactions wait. Mine or drop some`, {
    reason: 'pool-full',
  })
}
