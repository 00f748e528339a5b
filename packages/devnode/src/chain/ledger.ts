import { State } from '@shieldkit/evm/internal'
import type { Hex } from 'viem'
import { measureJson } from '../policy/jsonSize.js'
import { BlockIndex } from './blockIndex.js'
import { History } from './history.js'
import { Pool } from './pool.js'
import { Removals } from './removals.js'
import type { Block, EmptyRun, Entry, Inclusion } from './types.js'

/** Persistent storage for a ledger's entries. */
export type EntryStore = {
  read(): Promise<Entry[]>
  /** Truncates the store to its first `keep` entries, then appends `entries`. */
  write(keep: number, entries: readonly Entry[]): Promise<void>
  close(): Promise<void>
}

/** How long before its time a reserved block may be mined. Timers can fire a little early. */
export const maxEarlyMs = 5

/** The entries of a chain, and the blocks, state and pool that follow from them. */
export class Ledger {
  readonly pool: Pool = new Pool()
  readonly #entries: Entry[] = []
  readonly #blocks = new BlockIndex()
  readonly #removed = new Removals()
  readonly #history = new History()
  readonly #store: EntryStore | undefined
  #size = 0

  /** `entries` are those that the store already holds. */
  constructor(store: EntryStore | undefined, entries: readonly Entry[]) {
    this.#store = store
    for (const entry of entries) this.#apply(entry)
    this.#recoverOpenRun()
  }

  get entries(): readonly Entry[] {
    return this.#entries
  }

  /** About how many bytes the entries take in a state file. */
  get size(): number {
    return this.#size
  }

  get head(): Block {
    return this.#blocks.head
  }

  /** The run whose reserved blocks are being mined. Any other change to the ledger ends it. */
  get openRun(): EmptyRun | undefined {
    const run = this.#entries.at(-1)?.run
    return run?.startedAt === undefined ? undefined : run
  }

  getBlock(number: number): Block | undefined {
    return this.#blocks.get(number)
  }

  /** The blocks from `from` to `to`, oldest first, but for those in empty runs. */
  getStoredBlocks(from = 0, to: number = this.#blocks.height): Block[] {
    return this.#blocks.getStored(from, to)
  }

  findBlock(hash: Hex): Block | undefined {
    return this.#blocks.find(hash)
  }

  findTransaction(hash: Hex): Inclusion | undefined {
    return this.#blocks.findTransaction(hash)
  }

  /**
   * Whether a rewind removed this block or transaction, and it is not on the chain again. It is
   * `undefined` if that may have happened too many rewinds ago to be remembered.
   */
  isUndone(hash: Hex): boolean | undefined {
    if (this.findBlock(hash) || this.findTransaction(hash)) return false
    return this.#removed.has(hash)
  }

  /** A scratch copy of the state: the latest, or that of a block. */
  state(block?: number): State {
    return new State(block === undefined ? this.#history : this.#history.at(block))
  }

  /** Where to cut the entries, and what to append, so that block `number` becomes the head. */
  findCut(number: number): { keep: number; entries: Entry[] } {
    const index = this.#entries.findLastIndex(({ block, run }) => {
      const first = block ?? run
      return first !== undefined && first.number <= number + 1
    })
    const run = this.#entries[index]?.run
    if (!run || run.number > number) return { keep: index, entries: [] }
    return { keep: index + 1, entries: [{ runLength: number + 1 - run.number }] }
  }

  /** Mines the next reserved block of the open run. Nothing needs to be written. */
  extendRun(): void {
    this.#blocks.setRunLength(this.#countMined(this.openRun as EmptyRun) + 1)
  }

  /** Ends the open run, so that the entries alone say which block is the head. */
  async endRun(): Promise<void> {
    if (this.openRun) await this.append()
  }

  /**
   * The store is written first, and memory is then updated synchronously. A reader therefore never
   * sees a partial change, or one that a crash could lose.
   */
  async append(...added: Entry[]): Promise<void> {
    const run = this.openRun
    const entries = run ? [{ runLength: this.#countMined(run) }, ...added] : added
    await this.#store?.write(this.#entries.length, entries)
    for (const entry of entries) this.#apply(entry)
  }

  /** Truncates the ledger to its first `keep` entries, then appends `entries`. */
  async rewind(keep: number, entries: readonly Entry[]): Promise<void> {
    await this.#store?.write(keep, entries)
    const waiting = this.pool.list()
    this.#truncate(keep)
    for (const entry of entries) this.#apply(entry)
    this.#recoverOpenRun()
    for (const { hash } of waiting) if (!this.pool.find(hash)) this.#removed.add(hash)
    this.#removed.trim()
  }

  async close(): Promise<void> {
    // If this write fails, the next start recovers the run as it does after a crash.
    await this.endRun().catch(() => {})
    await this.#store?.close()
  }

  #countMined(run: EmptyRun): number {
    return this.#blocks.height + 1 - run.number
  }

  /**
   * A node that was killed did not record how much of its run it had mined. Every reserved block
   * whose time has come then counts as mined, so no block that a client saw is lost.
   */
  #recoverOpenRun(): void {
    const run = this.openRun
    if (!run) return
    const elapsedMs = Math.max(Date.now() + maxEarlyMs + 1 - (run.startedAt as number), 0)
    this.#blocks.setRunLength(Math.min(Math.floor(elapsedMs / run.stepMs) + 1, run.length))
  }

  #apply(entry: Entry): void {
    const { block, run, runLength, writes = [] } = entry
    if (block) this.#blocks.push(block)
    if (run) this.#blocks.pushRun(run, run.startedAt === undefined ? run.length : 1)
    if (runLength) this.#blocks.setRunLength(runLength)
    this.#entries.push(entry)
    this.#size += measureJson(entry)
    this.#history.apply(this.#blocks.height, writes)
    this.pool.apply(entry)
  }

  #truncate(keep: number): void {
    // The cut may be inside this run.
    const lastRun = this.#entries[keep - 1]?.run
    if (lastRun) this.#removed.addRun(lastRun)
    for (const entry of this.#entries.splice(keep).reverse()) {
      const { block, run, writes = [] } = entry
      this.#size -= measureJson(entry)
      this.#history.undo(writes)
      if (run) {
        this.#blocks.popRun()
        this.#removed.addRun(run)
      }
      if (!block) continue
      this.#blocks.pop()
      this.#removed.add(block.hash)
      for (const { transaction } of block.receipts) this.#removed.add(transaction.hash)
    }
    this.pool.clear()
    for (const entry of this.#entries) this.pool.apply(entry)
  }
}
