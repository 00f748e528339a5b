import type { Address, Hex } from 'viem'
import { limitExceeded, refuse } from '../errors.js'
import { limits } from '../limits.js'
import type { State } from '../state/state.js'
import type { Entry, Transaction } from './types.js'

const place = (from: Address, nonce: number) => `${from}:${nonce}`

/** Transactions that wait to be mined, in order of arrival: one for each sender and nonce. */
export class Pool {
  readonly #waiting = new Map<string, Transaction>()

  get size(): number {
    return this.#waiting.size
  }

  list(): Transaction[] {
    return [...this.#waiting.values()]
  }

  find(hash: Hex): Transaction | undefined {
    return this.list().find((transaction) => transaction.hash === hash)
  }

  /** The first nonce that is neither used nor waiting. */
  nextNonce(state: State, from: Address): number {
    let nonce = Number(state.getAccount(from).nonce)
    while (this.#waiting.has(place(from, nonce))) nonce++
    return nonce
  }

  /** Refuses a transaction that has no place, or that doesn't outbid the one in its place. */
  checkRoom(transaction: Transaction, mustWait: boolean): void {
    const rival = this.#waiting.get(place(transaction.from, transaction.nonce))
    if (rival?.hash === transaction.hash) refuse('already known: this transaction is in the pool')
    if (rival && transaction.maxFeePerGas <= rival.maxFeePerGas)
      refuse(`replacement transaction underpriced: offer over ${rival.maxFeePerGas} wei per gas`)
    if (!rival && mustWait && this.size >= limits.poolSize)
      limitExceeded(`txpool is full: ${limits.poolSize} transactions wait. Mine or drop some`)
  }

  apply({ block, pooled, dropped }: Entry): void {
    if (pooled) this.#waiting.set(place(pooled.from, pooled.nonce), pooled)
    if (this.size === 0) return
    for (const { transaction } of block?.receipts ?? [])
      this.#waiting.delete(place(transaction.from, transaction.nonce))
    if (!dropped) return
    const hashes = new Set(dropped)
    for (const [key, { hash }] of this.#waiting) if (hashes.has(hash)) this.#waiting.delete(key)
  }

  clear(): void {
    this.#waiting.clear()
  }
}
