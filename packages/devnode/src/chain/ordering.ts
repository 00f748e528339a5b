import type { TransactionOrder } from '../config.js'
import { getGasPrice } from './fees.js'
import type { Transaction } from './types.js'

/** Each sender's transactions, lowest nonce first. */
export function queueBySender(transactions: readonly Transaction[]): Set<Transaction[]> {
  const queues = new Map<string, Transaction[]>()
  for (const transaction of transactions) {
    const queue = queues.get(transaction.from) ?? []
    queues.set(transaction.from, queue)
    queue.push(transaction)
  }
  return new Set([...queues.values()].map((queue) => queue.sort((a, b) => a.nonce - b.nonce)))
}

/** How early a transaction is mined, if its nonce is next. The highest goes first. */
type Priority = (transaction: Transaction) => bigint | number

export function getPriority(
  order: TransactionOrder,
  all: readonly Transaction[],
  baseFee: bigint,
): Priority {
  if (order === 'fees') return (transaction) => getGasPrice(transaction, baseFee)
  const positions = new Map(all.map((transaction, index) => [transaction, index]))
  return (transaction) => -(positions.get(transaction) as number)
}

/** The queue whose first transaction has the highest priority. The earliest queue wins a tie. */
export function pickQueue(
  queues: Set<Transaction[]>,
  priorityOf: Priority,
): Transaction[] | undefined {
  let best: { queue: Transaction[]; priority: bigint | number } | undefined
  for (const queue of queues) {
    if (!queue[0]) continue
    const priority = priorityOf(queue[0])
    if (!best || priority > best.priority) best = { queue, priority }
  }
  return best?.queue
}
