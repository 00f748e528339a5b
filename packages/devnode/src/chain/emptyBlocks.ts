import { limits } from '../policy/limits.js'
import { randomHex } from '../randomHex.js'
import type { Chain, NextBlockSettings } from './chain.js'
import { getRunTimestamp } from './emptyRun.js'
import { maxEarlyMs } from './ledger.js'
import type { Block, EmptyRun } from './types.js'

/** How many blocks one write reserves. A node that is killed may gain up to this many. */
const reservedBlocks = 1024

/** How far a reserved block's time may be behind the clock before a new run starts. */
const maxLateMs = 1000

/** Mines empty blocks in runs, which take the same room however long they are. */
export class EmptyBlocks {
  readonly #chain: Chain
  /** The run that the timer last started, and the settings that it was started with. */
  #timed: { run: EmptyRun; nextBlock: NextBlockSettings } | undefined

  constructor(chain: Chain) {
    this.#chain = chain
  }

  /** Mines `length` blocks at once, `stepMs` apart. */
  async mineMany(length: number, stepMs: number): Promise<void> {
    const { ledger, mined } = this.#chain
    await this.#start({ length, stepMs, timestampMs: ledger.head.timestampMs + stepMs })
    // Listeners get only the last blocks. One more than a filter keeps makes it report the gap.
    const last = ledger.head.number
    const first = last + 1 - Math.min(length, limits.logResults + 1)
    for (let number = first; number <= last; number++) mined.emit(ledger.getBlock(number) as Block)
  }

  /** Mines the block of a timer that fires every `stepMs`, and was due `lateMs` ago. */
  async mineOnTimer(stepMs: number, lateMs: number): Promise<void> {
    const chain = this.#chain
    const { ledger } = chain
    if (this.#canExtend(stepMs)) ledger.extendRun()
    else {
      const startedAt = Date.now() - Math.floor(Math.min(Math.max(lateMs, 0), maxLateMs / 2))
      const dueMs = startedAt + chain.nextBlock.clock.offsetMs
      const timestampMs = Math.max(dueMs, ledger.head.timestampMs + 1)
      const run = await this.#start({ length: reservedBlocks, stepMs, timestampMs, startedAt })
      this.#timed = { run, nextBlock: chain.nextBlock }
    }
    chain.mined.emit(ledger.head)
  }

  #canExtend(stepMs: number): boolean {
    const { ledger, nextBlock } = this.#chain
    const run = ledger.openRun
    if (!run || run !== this.#timed?.run || nextBlock !== this.#timed.nextBlock) return false
    const number = ledger.head.number + 1
    const lateMs = Date.now() + nextBlock.clock.offsetMs - getRunTimestamp(run, number)
    const isOnTime = lateMs >= -maxEarlyMs && lateMs <= maxLateMs
    return isOnTime && run.stepMs === stepMs && number < run.number + run.length
  }

  async #start(fields: Pick<EmptyRun, 'length' | 'stepMs' | 'timestampMs' | 'startedAt'>) {
    const chain = this.#chain
    const { number, hash } = chain.ledger.head
    const { coinbase, gasLimit } = chain.nextBlock
    const run: EmptyRun = {
      ...fields,
      number: number + 1,
      parentHash: hash,
      coinbase,
      gasLimit,
      baseFee: chain.nextBaseFee,
      seed: randomHex(32),
    }
    await chain.append({ run })
    chain.nextBlock = { ...chain.nextBlock, baseFee: undefined }
    return run
  }
}
