import type { Hex } from 'viem'
import { limits } from '../policy/limits.js'
import { randomHex } from '../randomHex.js'
import type { Trace } from './tracer.js'

/** A mined transaction's receipt. It stands for one execution, which a hash does not. */
type Mined = { transaction: { hash: Hex }; gasUsed: bigint }

export type FailedEstimate = { id: Hex; timestamp: number; trace: Trace }

/**
 * The traces of the latest transactions and failed estimates. They are kept only in memory, and a
 * public node has none.
 */
export class Traces {
  /** Tells this run of the node from an earlier one, which had other snapshots under the same ids. */
  readonly runId: Hex = randomHex(8)
  /** Changes when the chain is rewound, so that a client knows to forget what it has read. */
  epoch: Hex = randomHex(8)
  /** Oldest first. */
  failedEstimates: FailedEstimate[] = []
  /** As JSON text, which is compact and has a size. */
  readonly #byReceipt = new WeakMap<Mined, string>()
  readonly #mined = new Set<Mined>()
  #bytes = 0
  /** The ids of the latest transactions and failed estimates, and how many there have ever been. */
  readonly #activity: Hex[] = []
  #count = 0

  /** The receipt may be of a block that is never mined. Its trace then goes when it does. */
  set(receipt: Mined, trace: Trace | undefined): void {
    // TEN ends each block with a system call, which is free, and mostly finds nothing to do.
    const isIdle = receipt.gasUsed === 0n && !trace?.call.error && trace?.call.children.length === 0
    if (trace && !isIdle) this.#byReceipt.set(receipt, JSON.stringify(trace))
  }

  has(receipt: Mined): boolean {
    return this.#byReceipt.has(receipt)
  }

  get(receipt: Mined): Trace | null {
    return JSON.parse(this.#byReceipt.get(receipt) ?? 'null')
  }

  onMined(receipts: readonly Mined[]): void {
    for (const receipt of receipts) {
      if (this.#mined.has(receipt)) continue
      this.#mined.add(receipt)
      this.#bytes += this.#byReceipt.get(receipt)?.length ?? 0
      this.#announce(receipt.transaction.hash)
    }
    if (this.#bytes <= limits.tracesBytes) return
    for (const oldest of this.#mined) {
      if (this.#bytes <= limits.tracesBytes * 0.9) break
      this.#forget(oldest)
    }
  }

  /** The traces stay, as a reorganisation that is refused brings these receipts back. */
  onRemoved(receipts: readonly Mined[]): void {
    this.epoch = randomHex(8)
    this.failedEstimates = []
    for (const receipt of receipts)
      if (this.#mined.delete(receipt)) this.#bytes -= this.#byReceipt.get(receipt)?.length ?? 0
  }

  addFailedEstimate(trace: Trace | undefined, timestampMs: number): void {
    if (!trace) return
    const estimate = { id: randomHex(32), timestamp: Math.floor(timestampMs / 1000), trace }
    this.failedEstimates = [...this.failedEstimates, estimate].slice(-limits.failedEstimates)
    this.#announce(estimate.id)
  }

  /** The ids from number `from` on, as far as they are remembered, and the number of the next. */
  getActivity(from: number = this.#count): { ids: Hex[]; next: number } {
    const first = this.#count - this.#activity.length
    return { ids: this.#activity.slice(Math.max(from - first, 0)), next: this.#count }
  }

  #announce(id: Hex): void {
    this.#count++
    if (this.#activity.push(id) === 2 * limits.listedItems)
      this.#activity.splice(0, limits.listedItems)
  }

  #forget(receipt: Mined): void {
    this.#bytes -= this.#byReceipt.get(receipt)?.length ?? 0
    this.#byReceipt.delete(receipt)
    this.#mined.delete(receipt)
  }
}
