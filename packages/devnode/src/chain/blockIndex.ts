import type { Hex } from 'viem'
import { getRunBlock, readRunBlockNumber } from './emptyRun.js'
import type { Block, EmptyRun, Inclusion } from './types.js'

/** How many of the items, which are in order, have a number of at most `number`. */
function countUpTo(items: readonly { number: number }[], number: number): number {
  let low = 0
  let high = items.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((items[middle] as { number: number }).number <= number) low = middle + 1
    else high = middle
  }
  return low
}

/** A chain's blocks by number and by hash. Each is either stored whole or part of an empty run. */
export class BlockIndex {
  readonly #stored: Block[] = []
  readonly #runs: EmptyRun[] = []
  readonly #storedByHash = new Map<Hex, Block>()
  readonly #inclusions = new Map<Hex, Inclusion>()
  #height = -1
  #head: Block | undefined

  /** The number of the head. */
  get height(): number {
    return this.#height
  }

  get head(): Block {
    this.#head ??= this.get(this.#height)
    return this.#head as Block
  }

  get(number: number): Block | undefined {
    if (number < 0 || number > this.#height) return undefined
    const stored = this.#stored[countUpTo(this.#stored, number) - 1]
    if (stored?.number === number) return stored
    return getRunBlock(this.#runs[countUpTo(this.#runs, number) - 1] as EmptyRun, number)
  }

  getStored(from: number, to: number): Block[] {
    return this.#stored.slice(countUpTo(this.#stored, from - 1), countUpTo(this.#stored, to))
  }

  find(hash: Hex): Block | undefined {
    const block = this.#storedByHash.get(hash) ?? this.get(readRunBlockNumber(hash))
    return block?.hash === hash ? block : undefined
  }

  findTransaction(hash: Hex): Inclusion | undefined {
    return this.#inclusions.get(hash)
  }

  push(block: Block): void {
    this.#stored.push(block)
    this.#storedByHash.set(block.hash, block)
    for (const [index, receipt] of block.receipts.entries())
      this.#inclusions.set(receipt.transaction.hash, { block, index, receipt })
    this.#setHeight(block.number)
  }

  pop(): void {
    const block = this.#stored.pop() as Block
    this.#storedByHash.delete(block.hash)
    for (const { transaction } of block.receipts) this.#inclusions.delete(transaction.hash)
    this.#setHeight(block.number - 1)
  }

  pushRun(run: EmptyRun, length: number): void {
    this.#runs.push(run)
    this.setRunLength(length)
  }

  /** Sets how many blocks of the last run are on the chain, which must end with that run. */
  setRunLength(length: number): void {
    this.#setHeight((this.#runs.at(-1) as EmptyRun).number + length - 1)
  }

  popRun(): void {
    this.#setHeight((this.#runs.pop() as EmptyRun).number - 1)
  }

  #setHeight(height: number): void {
    this.#height = height
    this.#head = undefined
  }
}
