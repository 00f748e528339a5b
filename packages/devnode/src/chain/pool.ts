import type { Address, Hex } from 'viem'
import { limitExceeded, refuse } from '../errors.js'
import { limits } from '../limits.js'
import type { State } from '../state/state.js'
import type { Entry, Transaction } from './types.js'

const poolKey = (from: Address, nonce: number) => `${from}:${nonce}`

/** Transactions that wait to be mined, in order of arrival: one for each sender and nonce. */
export class Pool {
  readonly #transactions = new Map<string, Transaction>()

  get size(): number {
    return this.#transactions.size
  }

  list(): Transaction[] {
    return [...this.#transactions.values()]
  }

  find(hash: Hex): Transaction | undefined {
    return this.list().find((transaction) => transaction.hash === hash)
  }

  has({ from, nonce, hash }: Transaction): boolean {
    return this.#transactions.get(poolKey(from, nonce))?.hash === hash
  }

  /** The first nonce that is neither used nor waiting. */
  nextNonce(state: State, from: Address): number {
    let nonce = Number(state.getAccount(from).nonce)
    while (this.#transactions.has(poolKey(from, nonce))) nonce++
    return nonce
  }

  /**
   * Refuses a duplicate, an underpriced replacement, or a new transaction when the pool is full.
   */
  checkCanAdd(transaction: Transaction, needsSlot: boolean): void {
    const existing = this.#transactions.get(poolKey(transaction.from, transaction.nonce))
    if (existing?.hash === transaction.hash)
      refuse('already known: this transaction is in the pool')
    if (existing && transaction.maxFeePerGas <= existing.maxFeePerGas)
      refuse(`replacement transaction underpriced: offer over ${existing.maxFeePerGas} wei per gas`)
    if (!existing && needsSlot && this.size >= limits.poolSize)
      limitExceeded(`txpool is full: ${limits.poolSize} transactions wait. Mine or drop some`)
  }

  apply({ block, pooled, dropped }: Entry): void {
    if (pooled) this.#transactions.set(poolKey(pooled.from, pooled.nonce), pooled)
    if (this.size === 0) return
    for (const { transaction } of block?.receipts ?? [])
      this.#transactions.delete(poolKey(transaction.from, transaction.nonce))
    if (!dropped) return
    const hashes = new Set(dropped)
    for (const [key, { hash }] of this.#transactions)
      if (hashes.has(hash)) this.#transactions.delete(key)
  }

  clear(): void {
    this.#transactions.clear()
  }
}
