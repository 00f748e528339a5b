import type { State } from '@shieldkit/evm/internal'
import type { Address, Hex } from 'viem'
import { refuse } from '../errors.js'
import type { Entry, Transaction } from './types.js'

const poolKey = (from: Address, nonce: number) => `${from}:${nonce}`

/** Transactions that wait to be mined, in order of arrival: one for each sender and nonce. */
export class Pool {
  readonly #transactions = new Map<string, Transaction>()
  readonly #byHash = new Map<Hex, Transaction>()

  get size(): number {
    return this.#transactions.size
  }

  list(): Transaction[] {
    return [...this.#transactions.values()]
  }

  find(hash: Hex): Transaction | undefined {
    return this.#byHash.get(hash)
  }

  /** The first nonce that is neither used nor waiting. */
  nextNonce(state: State, from: Address): number {
    let nonce = Number(state.getAccount(from).nonce)
    while (Number.isSafeInteger(nonce) && this.#transactions.has(poolKey(from, nonce))) nonce++
    return nonce
  }

  /** The pooled transaction that has the same sender and nonce as this one. */
  findRival({ from, nonce }: Transaction): Transaction | undefined {
    return this.#transactions.get(poolKey(from, nonce))
  }

  /** Refuses a duplicate, or an underpriced replacement. */
  checkReplacement(transaction: Transaction): void {
    const existing = this.findRival(transaction)
    if (existing?.hash === transaction.hash)
      refuse('already known: this transaction is in the pool')
    if (existing && transaction.maxFeePerGas <= existing.maxFeePerGas)
      refuse(`replacement transaction underpriced: offer over ${existing.maxFeePerGas} wei per gas`)
  }

  apply({ block, pooled, dropped = [] }: Entry): void {
    if (pooled) {
      const rival = this.findRival(pooled)
      if (rival) this.#byHash.delete(rival.hash)
      this.#transactions.set(poolKey(pooled.from, pooled.nonce), pooled)
      this.#byHash.set(pooled.hash, pooled)
    }
    if (this.size === 0) return
    for (const { transaction } of block?.receipts ?? []) this.#delete(this.findRival(transaction))
    for (const hash of dropped) this.#delete(this.find(hash))
  }

  clear(): void {
    this.#transactions.clear()
    this.#byHash.clear()
  }

  #delete(transaction: Transaction | undefined): void {
    if (!transaction) return
    this.#transactions.delete(poolKey(transaction.from, transaction.nonce))
    this.#byHash.delete(transaction.hash)
  }
}
