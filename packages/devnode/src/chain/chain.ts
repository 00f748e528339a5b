import {
  type BlockContext,
  type Curve,
  type Execution,
  execute,
  Machine,
  type Message,
  max,
  min,
  type State,
} from '@shieldkit/evm/internal'
import { type Address, bytesToHex, type Hex, zeroAddress, zeroHash } from 'viem'
import type { Config, TransactionOrder } from '../config.js'
import { Emitter } from '../emitter.js'
import { refuse } from '../errors.js'
import { Lock } from '../policy/lock.js'
import { Watchdog } from '../policy/watchdog.js'
import { randomHex } from '../randomHex.js'
import { Traces } from '../trace/traces.js'
import { type BuiltBlock, buildBlock } from './blockBuilder.js'
import { checkMessage } from './checkMessage.js'
import { advanceClock, type Clock, getNextTimestamp } from './clock.js'
import { defaultTip, getNextBaseFee } from './fees.js'
import { Growth } from './growth.js'
import type { Ledger } from './ledger.js'
import type { ChainRules } from './rules.js'
import { createSeededStream } from './seededRandom.js'
import type { Block, Entry, Transaction } from './types.js'

/** A block number or tag. */
export type BlockRef = number | 'latest' | 'pending'

/** A throwaway copy of the state, and the block context that calls on it run in. */
export type StateAtBlock = { state: State; block: BlockContext }

/** What the cheat methods can set for the blocks to come. Snapshots restore it. */
export type NextBlockSettings = {
  clock: Clock
  coinbase: Address
  gasLimit: bigint
  /** For the next block only. */
  baseFee?: bigint | undefined
  /** For the next block only. */
  prevRandao?: Hex | undefined
}

/** The ledger, and the EVM that builds its blocks. Callers must hold `lock`. */
export class Chain {
  readonly lock: Lock
  readonly watchdog: Watchdog
  readonly growth: Growth
  readonly mined: Emitter<Block> = new Emitter()
  /** The blocks that a revert, reset or load took away, oldest first. */
  readonly removed: Emitter<readonly Block[]> = new Emitter()
  readonly closed: Emitter<void> = new Emitter()
  readonly config: Config
  readonly network: ChainRules
  readonly ledger: Ledger
  readonly machine: Machine
  /** A public node has other people's secrets, and so records nothing. */
  readonly traces: Traces | undefined
  nextBlock: NextBlockSettings
  /** Whether each mined transaction gets a line in the log. */
  isLogging = true
  #pending:
    | { lastEntry: Entry | undefined; nextBlock: NextBlockSettings; built: BuiltBlock }
    | undefined

  constructor(config: Config, network: ChainRules, ledger: Ledger, curve: Curve) {
    this.config = config
    this.network = network
    this.ledger = ledger
    const { chainId, codeSizeLimit } = config
    const getBlockHash = (number: number) => ledger.getBlock(number)?.hash ?? zeroHash
    this.lock = new Lock(config.public)
    this.watchdog = new Watchdog(config.public)
    this.growth = new Growth(config, ledger, this.lock)
    this.machine = new Machine({
      chainId,
      codeSizeLimit,
      interrupt: () => this.watchdog.interrupt(),
      curve,
      rules: network,
      getBlockHash,
    })
    this.nextBlock = this.defaultNextBlock()
    this.traces = config.public ? undefined : new Traces()
    this.mined.listen(({ receipts }) => this.traces?.onMined(receipts))
    this.removed.listen((blocks) =>
      this.traces?.onRemoved(blocks.flatMap(({ receipts }) => receipts)),
    )
  }

  /**
   * If the head block is in the future, or a genesis time was set, the clock continues from the
   * head.
   */
  defaultNextBlock(): NextBlockSettings {
    const ahead = this.ledger.head.timestampMs - Date.now()
    const offsetMs = this.config.timestamp === undefined ? Math.max(ahead, 0) : ahead
    return { clock: { offsetMs }, coinbase: zeroAddress, gasLimit: this.config.gasLimit }
  }

  get nextBaseFee(): bigint {
    return this.nextBlock.baseFee ?? getNextBaseFee(this.ledger.head)
  }

  /** The tip to suggest. With the next base fee, it makes the suggested gas price. */
  get suggestedTip(): bigint {
    const { gasPrice } = this.config
    return gasPrice === undefined ? defaultTip : max(gasPrice - this.nextBaseFee, 0n)
  }

  #drawRandom(number: number): Hex {
    const { rngSeed } = this.config
    if (rngSeed === undefined) return randomHex(32)
    return bytesToHex(createSeededStream(rngSeed, `block ${number}`)(32))
  }

  #nextContext(): BlockContext {
    const { head } = this.ledger
    const { clock, coinbase, gasLimit } = this.nextBlock
    const timestampMs = getNextTimestamp(clock, head.timestampMs)
    const baseFee = this.nextBaseFee
    const prevRandao = this.nextBlock.prevRandao ?? this.#drawRandom(head.number + 1)
    return { number: head.number + 1, timestampMs, coinbase, gasLimit, baseFee, prevRandao }
  }

  /** The block that these transactions would make now. */
  build(
    candidates: readonly Transaction[],
    options: { isPreview?: boolean; order?: TransactionOrder } = {},
  ): Promise<BuiltBlock> {
    const { isPreview = false, order = this.config.order } = options
    return this.watchdog.whileBuilding(isPreview, () =>
      buildBlock(this, this.#nextContext(), candidates, order),
    )
  }

  /** The pending block. It is cached until the ledger or the next block's settings change. */
  async pending(): Promise<BuiltBlock> {
    const lastEntry = this.ledger.entries.at(-1)
    const { nextBlock } = this
    const cached = this.#pending
    const isCurrent =
      cached &&
      cached.lastEntry === lastEntry &&
      cached.nextBlock === nextBlock &&
      cached.built.block.parentHash === this.ledger.head.hash
    if (isCurrent && this.ledger.pool.size > 0) return cached.built
    const built = await this.build(this.ledger.pool.list(), { isPreview: true })
    this.#pending = { lastEntry, nextBlock, built }
    return built
  }

  async stateAt(ref: BlockRef): Promise<StateAtBlock> {
    const { ledger } = this
    if (ref === 'latest') return { state: ledger.state(), block: ledger.head }
    if (ref === 'pending') {
      const state = ledger.pool.size > 0 ? (await this.pending()).state.fork() : ledger.state()
      return { state, block: this.#nextContext() }
    }
    const block =
      ledger.getBlock(ref) ?? refuse(`header not found: the latest block is ${ledger.head.number}`)
    return { state: ledger.state(ref), block }
  }

  /** Runs a message with no fees and no lasting effect. */
  simulate({ state, block }: StateAtBlock, message: Message): Promise<Execution> {
    checkMessage(this.machine, state, message)
    const { gasPrice: cap = 0n, tip } = message
    const gasPrice = tip === undefined ? cap : min(cap, block.baseFee + tip)
    return execute(this.machine, state.fork(), block, { ...message, gasPrice })
  }

  async append(entry: Entry): Promise<void> {
    await this.ledger.append(entry)
    this.growth.charge(entry)
  }

  /** Changes the latest state without a block. */
  async edit(change: (state: State) => void, { evenIfFull = false } = {}): Promise<void> {
    const state = this.ledger.state()
    change(state)
    const writes = state.writes()
    if (writes.length === 0) return
    if (!evenIfFull) this.growth.checkEdit()
    await this.append({ writes })
  }

  /** Brings a chain that was made with other settings up to this node's. */
  upgrade(): Promise<void> {
    return this.edit((state) => this.network.upgradeState?.(state), { evenIfFull: true })
  }

  /** Appends a built block to the chain. */
  async commit({ block, state, debugLines }: BuiltBlock): Promise<void> {
    await this.append({ block, writes: state.writes() })
    const clock = advanceClock(this.nextBlock.clock, block.timestampMs)
    this.nextBlock = { ...this.nextBlock, clock, baseFee: undefined, prevRandao: undefined }
    this.mined.emit(block)
    this.log(debugLines)
  }

  /** Logs what `anvil_setLoggingEnabled` can turn off. */
  log(lines: readonly string[]): void {
    if (this.isLogging) for (const line of lines) this.config.log(line)
  }

  /** Truncates the ledger to its first `keep` entries, then appends `entries`. */
  async rewind(keep: number, entries: readonly Entry[] = []): Promise<void> {
    const removed = this.ledger.entries.slice(keep).flatMap(({ block }) => block ?? [])
    await this.ledger.rewind(keep, entries)
    this.removed.emit(removed)
    await this.upgrade()
  }
}
