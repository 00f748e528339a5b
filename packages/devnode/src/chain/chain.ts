import { type Address, type Hex, zeroAddress, zeroHash } from 'viem'
import { least } from '../bigint.js'
import type { Curve } from '../crypto/curve.js'
import { randomHex } from '../crypto/random.js'
import { refuse } from '../errors.js'
import { checkMessage, type Execution, execute } from '../evm/execute.js'
import { Machine } from '../evm/machine.js'
import type { BlockContext, Message } from '../evm/types.js'
import { limits } from '../limits.js'
import type { Network } from '../networks/network.js'
import type { Config } from '../options.js'
import type { State } from '../state/state.js'
import { buildBlock, type Draft } from './blockBuilder.js'
import { advanceClock, type Clock, getNextTimestamp } from './clock.js'
import { Emitter } from './emitter.js'
import { getNextBaseFee } from './fees.js'
import type { Ledger } from './ledger.js'
import { Lock } from './lock.js'
import type { Block, Entry, Transaction } from './types.js'

/** A block by number, or one of the two that move. */
export type BlockRef = number | 'latest' | 'pending'

/** A scratch state, and the block that calls on it see. */
export type View = { state: State; block: BlockContext }

/** What the cheat methods can set for the blocks to come. Snapshots restore it. */
export type Upcoming = {
  clock: Clock
  coinbase: Address
  gasLimit: bigint
  /** For the next block only. */
  baseFee?: bigint | undefined
}

/** A ledger and the EVM that extends it. Every use of it runs under its `lock`. */
export class Chain {
  readonly lock: Lock = new Lock()
  readonly mined: Emitter<Block> = new Emitter()
  /** The blocks that a revert, reset or load took away, oldest first. */
  readonly unmined: Emitter<readonly Block[]> = new Emitter()
  readonly config: Config
  readonly network: Network
  readonly ledger: Ledger
  readonly machine: Machine
  upcoming: Upcoming
  /** Whether each mined transaction gets a line in the log. */
  isLogging = true
  #pending: { after: Entry | undefined; upcoming: Upcoming; draft: Draft } | undefined

  constructor(config: Config, network: Network, ledger: Ledger, curve: Curve) {
    this.config = config
    this.network = network
    this.ledger = ledger
    const { chainId, codeSizeLimit } = config
    const getBlockHash = (number: number) => ledger.blocks[number]?.hash ?? zeroHash
    const timeLimitMs = config.public ? limits.publicExecutionMs : Number.POSITIVE_INFINITY
    this.machine = new Machine({
      chainId,
      codeSizeLimit,
      timeLimitMs,
      curve,
      rules: network,
      getBlockHash,
    })
    this.upcoming = this.defaultUpcoming()
  }

  /** A chain that was sent into the future, or given a starting time, runs on from its head. */
  defaultUpcoming(): Upcoming {
    const ahead = this.ledger.head.timestampMs - Date.now()
    const offsetMs = this.config.timestamp === undefined ? Math.max(ahead, 0) : ahead
    return { clock: { offsetMs }, coinbase: zeroAddress, gasLimit: this.config.gasLimit }
  }

  get nextBaseFee(): bigint {
    return this.upcoming.baseFee ?? getNextBaseFee(this.ledger.head)
  }

  #nextContext(): BlockContext {
    const { head } = this.ledger
    const { clock, coinbase, gasLimit } = this.upcoming
    const timestampMs = getNextTimestamp(clock, head.timestampMs)
    const baseFee = this.nextBaseFee
    const prevRandao: Hex = randomHex(32)
    return { number: head.number + 1, timestampMs, coinbase, gasLimit, baseFee, prevRandao }
  }

  /** The block that these transactions would make now. */
  draft(candidates: readonly Transaction[]): Promise<Draft> {
    return buildBlock(this, this.#nextContext(), candidates)
  }

  /** The block that the pool would make. A pool is run once for each state of the chain. */
  async pending(): Promise<Draft> {
    const after = this.ledger.entries.at(-1)
    const { upcoming } = this
    const known = this.#pending
    const isCurrent = known && known.after === after && known.upcoming === upcoming
    if (isCurrent && this.ledger.pool.size > 0) return known.draft
    const draft = await this.draft(this.ledger.pool.list())
    this.#pending = { after, upcoming, draft }
    return draft
  }

  async view(ref: BlockRef): Promise<View> {
    const { ledger } = this
    if (ref === 'latest') return { state: ledger.state(), block: ledger.head }
    if (ref === 'pending') {
      const state = ledger.pool.size > 0 ? (await this.pending()).state.fork() : ledger.state()
      return { state, block: this.#nextContext() }
    }
    const block =
      ledger.blocks[ref] ?? refuse(`header not found: the latest block is ${ledger.head.number}`)
    return { state: ledger.state(ref), block }
  }

  /** Runs a message with no fees and no lasting effect. */
  simulate({ state, block }: View, message: Message): Promise<Execution> {
    checkMessage(this.machine, state, message)
    const { gasPrice: cap = 0n, tip } = message
    const gasPrice = tip === undefined ? cap : least(cap, block.baseFee + tip)
    return execute(this.machine, state.fork(), block, { ...message, gasPrice })
  }

  append(entry: Entry): Promise<void> {
    return this.ledger.write(this.ledger.entries.length, [entry])
  }

  /** Changes the latest state without a block. */
  async edit(change: (state: State) => void): Promise<void> {
    const state = this.ledger.state()
    change(state)
    const writes = state.writes()
    if (writes.length > 0) await this.append({ writes })
  }

  /** Makes a draft the head. */
  async commit({ block, state }: Draft): Promise<void> {
    await this.append({ block, writes: state.writes() })
    const clock = advanceClock(this.upcoming.clock, block.timestampMs)
    this.upcoming = { ...this.upcoming, clock, baseFee: undefined }
    this.mined.emit(block)
  }

  /** Goes back to the first `keep` entries, and puts others after them. */
  async rewind(keep: number, entries: readonly Entry[] = []): Promise<void> {
    const removed = this.ledger.entries.slice(keep).flatMap(({ block }) => block ?? [])
    await this.ledger.write(keep, entries)
    this.unmined.emit(removed)
  }
}
