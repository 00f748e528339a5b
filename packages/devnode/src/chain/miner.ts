import { Emitter } from '../emitter.js'
import { refuse } from '../errors.js'
import { toRpcError } from '../toRpcError.js'
import { type BuiltBlock, validateTransaction } from './blockBuilder.js'
import type { Chain } from './chain.js'
import { isTimeSet } from './clock.js'
import { EmptyBlocks } from './emptyBlocks.js'
import { chooseEviction } from './eviction.js'
import type { Transaction } from './types.js'

/** When blocks are made: for each transaction, only on request, or every so many seconds. */
export type MiningMode = 'auto' | 'manual' | number

/** The miner's own jobs take their turn as a client's do. */
const self = { client: 'miner' }

/** Takes transactions in, and decides when they become blocks. */
export class Miner {
  readonly accepted: Emitter<Transaction> = new Emitter()
  readonly emptyBlocks: EmptyBlocks
  readonly #chain: Chain
  /** Why mining in the background last failed. */
  #failure: string | undefined
  /** The transactions that waited through a block whose time went on one that was then dropped. */
  #backlog: Transaction[] | undefined
  #isResumeQueued = false
  #mode: MiningMode = 'manual'
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(chain: Chain) {
    this.#chain = chain
    this.emptyBlocks = new EmptyBlocks(chain)
  }

  get mode(): MiningMode {
    return this.#mode
  }

  async setMode(mode: MiningMode): Promise<void> {
    this.#mode = mode
    clearTimeout(this.#timer)
    if (typeof mode === 'number') this.#schedule(mode * 1000, performance.now())
    await this.mineReady()
  }

  /**
   * Mines the transaction before returning if automine is on and its nonce is next. Otherwise,
   * pools it.
   */
  async submit(transaction: Transaction): Promise<void> {
    const startedAt = performance.now()
    const chain = this.#chain
    const state = chain.ledger.state()
    const minesNow =
      this.#mode === 'auto' &&
      BigInt(transaction.nonce) === state.getAccount(transaction.from).nonce
    this.checkSubmission(transaction)
    chain.ledger.pool.checkReplacement(transaction)
    if (minesNow) {
      const built = await chain.build([transaction])
      if (built.dropped[0]) refuse(built.dropped[0].reason, built.dropped[0].refusal)
      this.accepted.emit(transaction)
      await chain.commit(built)
    } else {
      validateTransaction(chain, state, transaction)
      chain.growth.checkPoolShare(transaction)
      const evicted = chooseEviction(chain.ledger, transaction, chain.config.public)
      await chain.append({ pooled: transaction, ...(evicted && { dropped: [evicted.hash] }) })
      if (evicted) chain.config.log(`Dropped ${evicted.hash}: evicted from a full pool`)
      this.accepted.emit(transaction)
    }
    await this.mineReady(startedAt)
  }

  /** Mines one block, with whatever the pool has ready. */
  async mine(): Promise<void> {
    await this.#chain.commit(await this.#buildFromPool())
  }

  /**
   * With automine on, mines the pooled transactions that can now run, as when a nonce gap is
   * filled. A public node leaves the rest to a later turn once it has worked for long enough since
   * `startedAt`.
   */
  async mineReady(startedAt: number = performance.now()): Promise<void> {
    while (this.#mode === 'auto' && this.#chain.ledger.pool.size > 0) {
      if (this.#chain.watchdog.isOverdue(startedAt)) return this.#resumeLater()
      const triesAll = !this.#backlog
      const built = await this.#buildFromPool()
      if (built.block.receipts.length > 0) await this.#chain.commit(built)
      else if (triesAll && !built.isCutShort) return
    }
  }

  #resumeLater(): void {
    if (this.#isResumeQueued) return
    this.#isResumeQueued = true
    void this.#chain.lock.run(self, () => {
      this.#isResumeQueued = false
      return this.#report(this.mineReady())
    })
  }

  /** Refuses a transaction that the next block could not hold, whatever the state. */
  checkSubmission(transaction: Transaction): void {
    const { chainId, gas, maxFeePerGas } = transaction
    const { config, ledger, network, nextBaseFee, nextBlock } = this.#chain
    if (chainId !== undefined && chainId !== config.chainId)
      refuse(`invalid chain id: this chain is ${config.chainId}, not ${chainId}`)
    if (gas > nextBlock.gasLimit)
      refuse(`exceeds block gas limit: ${gas} gas is more than ${nextBlock.gasLimit}`, {
        reason: 'block-gas',
      })
    if (maxFeePerGas < nextBaseFee)
      refuse(
        `max fee per gas less than block base fee: ${maxFeePerGas} is under ${nextBaseFee} wei`,
      )
    network.checkSubmission?.(transaction, ledger)
  }

  async #buildFromPool(): Promise<BuiltBlock> {
    const chain = this.#chain
    const { pool } = chain.ledger
    const candidates = this.#backlog?.filter(({ hash }) => pool.find(hash)) ?? pool.list()
    const built = await chain.build(candidates)
    // A transaction that runs out of time pays nothing. If new ones could outbid the backlog, a
    // stream of them would keep everyone else out.
    this.#backlog = built.isCutShort && built.dropped.length > 0 ? candidates : undefined
    const dropped = built.dropped.map(({ transaction }) => transaction.hash)
    if (dropped.length > 0) await chain.append({ dropped })
    for (const { transaction, reason } of built.dropped)
      chain.config.log(
        `Dropped ${transaction.hash}: ${chain.network.describeDropped?.() ?? reason}`,
      )
    return built
  }

  async #mineOnTimer(intervalMs: number, dueMs: number): Promise<void> {
    const built = await this.#buildFromPool()
    const { clock, prevRandao } = this.#chain.nextBlock
    if (built.block.receipts.length > 0 || isTimeSet(clock) || prevRandao)
      return this.#chain.commit(built)
    await this.emptyBlocks.mineOnTimer(Math.max(intervalMs, 1), performance.now() - dueMs)
  }

  /** Warns when mining that no request waits for starts to fail, and when it works again. */
  async #report(mining: Promise<void>): Promise<void> {
    const failure = await mining.then(
      () => undefined,
      (error) => toRpcError(error).message,
    )
    if (failure === this.#failure) return
    this.#failure = failure
    this.#chain.config.log(
      failure
        ? `Warning: mining has stopped, and will be tried again. ${failure}`
        : 'Warning: mining had stopped, and has now resumed.',
    )
  }

  /**
   * Schedules the next block one interval after the last was due, so that the interval does not
   * drift. After a slow block, the missed intervals are skipped.
   */
  #schedule(intervalMs: number, lastMs: number): void {
    const dueMs = Math.max(lastMs + intervalMs, performance.now())
    const timer = setTimeout(() => {
      void this.#chain.lock.run(self, async () => {
        if (this.#timer !== timer || typeof this.#mode !== 'number') return
        await this.#report(this.#mineOnTimer(intervalMs, dueMs))
        this.#schedule(intervalMs, dueMs)
      })
    }, dueMs - performance.now())
    this.#timer = timer
  }
}
