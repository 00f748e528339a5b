import { refuse, toRpcError } from '../errors.js'
import { admit, type Draft } from './blockBuilder.js'
import type { Chain } from './chain.js'
import { Emitter } from './emitter.js'
import type { Transaction } from './types.js'

/** When blocks are made: for each transaction, only on request, or every so many seconds. */
export type MiningMode = 'auto' | 'manual' | number

/** Takes transactions in, and decides when they become blocks. */
export class Miner {
  readonly accepted: Emitter<Transaction> = new Emitter()
  readonly #chain: Chain
  #mode: MiningMode = 'manual'
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(chain: Chain) {
    this.#chain = chain
  }

  get mode(): MiningMode {
    return this.#mode
  }

  async setMode(mode: MiningMode): Promise<void> {
    this.#mode = mode
    clearTimeout(this.#timer)
    if (typeof mode === 'number') this.#schedule(mode * 1000, performance.now())
    await this.catchUp()
  }

  /** When mining is automatic and its nonce is next, the transaction is mined on return. */
  async submit(transaction: Transaction): Promise<void> {
    const chain = this.#chain
    const state = chain.ledger.state()
    const isDue =
      this.#mode === 'auto' &&
      BigInt(transaction.nonce) === state.getAccount(transaction.from).nonce
    this.#checkFits(transaction)
    chain.ledger.pool.checkRoom(transaction, !isDue)
    if (isDue) {
      const draft = await chain.draft([transaction])
      if (draft.dropped[0]) refuse(draft.dropped[0].reason)
      this.accepted.emit(transaction)
      await chain.commit(draft)
    } else {
      admit(chain, state, transaction)
      await chain.append({ pooled: transaction })
      this.accepted.emit(transaction)
    }
    await this.catchUp()
  }

  /** Mines one block, with whatever the pool has ready. */
  async mine(): Promise<void> {
    await this.#chain.commit(await this.#draftPool())
  }

  /** When mining is automatic, mines what has become ready, as after a gap in nonces is filled. */
  async catchUp(): Promise<void> {
    while (this.#mode === 'auto' && this.#chain.ledger.pool.size > 0) {
      const draft = await this.#draftPool()
      if (draft.block.receipts.length === 0) return
      await this.#chain.commit(draft)
    }
  }

  #checkFits({ chainId, gas, maxFeePerGas }: Transaction): void {
    const { config, nextBaseFee, upcoming } = this.#chain
    if (chainId !== undefined && chainId !== config.chainId)
      refuse(`invalid chain id: this chain is ${config.chainId}, not ${chainId}`)
    if (gas > upcoming.gasLimit)
      refuse(`exceeds block gas limit: ${gas} gas is more than ${upcoming.gasLimit}`)
    if (maxFeePerGas < nextBaseFee)
      refuse(
        `max fee per gas less than block base fee: ${maxFeePerGas} is under ${nextBaseFee} wei`,
      )
  }

  async #draftPool(): Promise<Draft> {
    const chain = this.#chain
    const draft = await chain.draft(chain.ledger.pool.list())
    const dropped = draft.dropped.map(({ transaction }) => transaction.hash)
    if (dropped.length > 0) await chain.append({ dropped })
    for (const { transaction, reason } of draft.dropped)
      chain.config.log(
        `Dropped ${transaction.hash}: ${chain.network.describeDropped?.() ?? reason}`,
      )
    return draft
  }

  /** Keeps the beat without drift, but never piles up blocks after a slow one. */
  #schedule(intervalMs: number, lastMs: number): void {
    const dueMs = Math.max(lastMs + intervalMs, performance.now())
    const timer = setTimeout(() => {
      void this.#chain.lock.run(async () => {
        if (this.#timer !== timer || typeof this.#mode !== 'number') return
        await this.mine().catch((error) =>
          this.#chain.config.log(`Could not mine a block: ${toRpcError(error).message}`),
        )
        this.#schedule(intervalMs, dueMs)
      })
    }, dueMs - performance.now())
    this.#timer = timer
  }
}
