import type { Hex } from 'viem'
import { History } from '../state/history.js'
import { State } from '../state/state.js'
import { Pool } from './pool.js'
import type { Block, Entry, Inclusion, Transaction } from './types.js'

/** Persistent storage for a ledger's entries. */
export type EntryStore = {
  read(): Promise<Entry[]>
  /** Truncates the store to its first `keep` entries, then appends `entries`. */
  write(keep: number, entries: readonly Entry[]): Promise<void>
  close(): Promise<void>
}

/** The entries of a chain, and the blocks, state and pool that follow from them. */
export class Ledger {
  readonly pool: Pool = new Pool()
  readonly #entries: Entry[] = []
  readonly #blocks: Block[] = []
  readonly #blocksByHash = new Map<Hex, Block>()
  readonly #inclusions = new Map<Hex, Inclusion>()
  /** The hashes of the blocks and transactions that a rewind has removed. */
  readonly #removed = new Set<Hex>()
  readonly #history = new History()
  readonly #store: EntryStore | undefined

  /** `entries` are those that the store already holds. */
  constructor(store: EntryStore | undefined, entries: readonly Entry[]) {
    this.#store = store
    for (const entry of entries) this.#apply(entry)
  }

  get entries(): readonly Entry[] {
    return this.#entries
  }

  /** Every block, by number. */
  get blocks(): readonly Block[] {
    return this.#blocks
  }

  get head(): Block {
    return this.#blocks.at(-1) as Block
  }

  getBlock(number: number): Block | undefined {
    return this.#blocks[number]
  }

  /** The blocks from `from` to `to`, oldest first. It may leave out blocks with no transactions. */
  getStoredBlocks(from = 0, to: number = this.head.number): Block[] {
    return this.#blocks.slice(from, to + 1)
  }

  findBlock(hash: Hex): Block | undefined {
    return this.#blocksByHash.get(hash)
  }

  findTransaction(hash: Hex): Inclusion | undefined {
    return this.#inclusions.get(hash)
  }

  /** Whether a rewind removed this block or transaction, and it is not on the chain again. */
  isUndone(hash: Hex): boolean {
    return this.#removed.has(hash) && !this.findBlock(hash) && !this.findTransaction(hash)
  }

  /** A scratch copy of the state: the latest, or that of a block. */
  state(block?: number): State {
    return new State(block === undefined ? this.#history : this.#history.at(block))
  }

  /**
   * Truncates the ledger to its first `keep` entries, then appends `entries`. The store is written
   * first, and memory is then updated synchronously. A reader therefore never sees a partial
   * change, or one that a crash could lose.
   */
  async write(keep: number, entries: readonly Entry[]): Promise<void> {
    await this.#store?.write(keep, entries)
    const waiting = keep < this.#entries.length ? this.#rewind(keep) : []
    for (const entry of entries) this.#apply(entry)
    for (const transaction of waiting)
      if (!this.pool.has(transaction)) this.#removed.add(transaction.hash)
  }

  async close(): Promise<void> {
    await this.#store?.close()
  }

  #apply(entry: Entry): void {
    const { block, writes = [] } = entry
    this.#entries.push(entry)
    if (block) {
      this.#blocks.push(block)
      this.#blocksByHash.set(block.hash, block)
      for (const [index, receipt] of block.receipts.entries())
        this.#inclusions.set(receipt.transaction.hash, { block, index, receipt })
    }
    this.#history.apply(this.head.number, writes)
    this.pool.apply(entry)
  }

  /** Returns what the pool held before. */
  #rewind(keep: number): Transaction[] {
    const waiting = this.pool.list()
    for (const { block, writes = [] } of this.#entries.splice(keep).reverse()) {
      this.#history.undo(writes)
      if (!block) continue
      this.#blocks.pop()
      this.#blocksByHash.delete(block.hash)
      this.#removed.add(block.hash)
      for (const { transaction } of block.receipts) {
        this.#inclusions.delete(transaction.hash)
        this.#removed.add(transaction.hash)
      }
    }
    this.pool.clear()
    for (const entry of this.#entries) this.pool.apply(entry)
    return waiting
  }
}
