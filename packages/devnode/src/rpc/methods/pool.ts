import type { Transaction } from '../../chain/types.js'
import { formatTransaction, quantity } from '../format.js'
import type { Methods, Node } from '../types.js'

type BySender = Record<string, Record<number, unknown>>

/** The `txpool_` methods. A transaction is queued if a gap in nonces comes before it. */
export function poolMethods({ chain: { ledger } }: Node): Methods {
  function split<Summary>(summarise: (transactions: Transaction[]) => Summary) {
    const state = ledger.state()
    const all = ledger.pool.list()
    const senders = [...new Set(all.map(({ from }) => from))]
    const gaps = new Map(senders.map((from) => [from, ledger.pool.nextNonce(state, from)]))
    const isReady = ({ from, nonce }: Transaction) => nonce < (gaps.get(from) as number)
    return {
      pending: summarise(all.filter(isReady)),
      queued: summarise(all.filter((transaction) => !isReady(transaction))),
    }
  }

  function list(format: (transaction: Transaction) => unknown) {
    return split((transactions) => {
      const senders: BySender = {}
      for (const transaction of transactions) {
        const nonces = senders[transaction.from] ?? {}
        nonces[transaction.nonce] = format(transaction)
        senders[transaction.from] = nonces
      }
      return senders
    })
  }

  return {
    txpool_status: () => split(({ length }) => quantity(length)),
    txpool_content: () => list(formatTransaction),
    txpool_inspect: () =>
      list(
        ({ to, value, gas, maxFeePerGas }) =>
          `${to ?? 'contract creation'}: ${value} wei + ${gas} gas × ${maxFeePerGas} wei`,
      ),
  }
}
