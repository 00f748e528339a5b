import type { Hex } from 'viem'
import { limits } from '../policy/limits.js'
import { isInRun } from './emptyRun.js'
import type { EmptyRun } from './types.js'

/** The blocks and transactions that rewinds have removed, as far back as the limits allow. */
export class Removals {
  readonly #hashes = new Set<Hex>()
  readonly #runs = new Set<EmptyRun>()
  #hasForgotten = false

  add(hash: Hex): void {
    this.#hashes.delete(hash)
    this.#hashes.add(hash)
  }

  addRun(run: EmptyRun): void {
    this.#runs.delete(run)
    this.#runs.add(run)
  }

  /** Forgets the earliest removals that are past the limits. */
  trim(): void {
    this.#trim(this.#hashes, limits.removedHashes)
    this.#trim(this.#runs, limits.removedRuns)
  }

  /** `undefined` if the hash may be among those that were forgotten. */
  has(hash: Hex): boolean | undefined {
    if (this.#hashes.has(hash) || [...this.#runs].some((run) => isInRun(run, hash))) return true
    return this.#hasForgotten ? undefined : false
  }

  #trim(items: Set<unknown>, limit: number): void {
    for (const item of items) {
      if (items.size <= limit) return
      items.delete(item)
      this.#hasForgotten = true
    }
  }
}
