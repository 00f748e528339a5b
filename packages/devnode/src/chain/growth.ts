import type { Hex } from 'viem'
import type { Config } from '../config.js'
import { limitExceeded, refuse } from '../errors.js'
import { DiskShares } from '../policy/diskShares.js'
import { measureJson } from '../policy/jsonSize.js'
import { limits, mebibyte, shares } from '../policy/limits.js'
import type { Lock } from '../policy/lock.js'
import type { Ledger } from './ledger.js'
import type { Entry, Transaction } from './types.js'

/** Keeps the chain within its size, and on a public node charges each entry to its caller. */
export class Growth {
  readonly #maxSize: number
  readonly #ledger: Ledger
  readonly #lock: Lock
  readonly #shares: DiskShares | undefined
  /** Who sent each waiting transaction. The miner, or another caller, may be the one to mine it. */
  readonly #senders = new Map<Hex, string>()

  constructor(config: Config, ledger: Ledger, lock: Lock) {
    this.#maxSize = config.maxChainSize
    this.#ledger = ledger
    this.#lock = lock
    this.#shares = config.public ? new DiskShares(config.maxChainSize) : undefined
  }

  get isFull(): boolean {
    return this.#ledger.size >= this.#maxSize
  }

  /** Refuses a transaction, or a grant of the faucet, for which the chain has no room. */
  checkWrite(transaction?: Transaction): void {
    if (this.isFull) this.#refuseAsFull()
    const isWaiting = transaction && this.#ledger.pool.find(transaction.hash)
    this.#checkShare(isWaiting ? this.#senders.get(transaction.hash) : this.#client)
  }

  /** A full chain keeps a little room for edits, since a new reader on TEN must register a token. */
  checkEdit(): void {
    if (this.#ledger.size >= this.#maxSize * (1 + limits.chainReserve)) this.#refuseAsFull()
    this.#checkShare(this.#client)
  }

  checkPoolShare(transaction: Transaction): void {
    const client = this.#client
    const { pool } = this.#ledger
    const max = shares.waitingTransactions
    if (client === undefined || this.#senders.size < max || pool.findRival(transaction)) return
    let count = 0
    for (const [hash, sender] of this.#senders)
      if (!pool.find(hash)) this.#senders.delete(hash)
      else if (sender === client) count++
    if (count >= max)
      limitExceeded(`txpool is full for this IP address: ${max} of its transactions wait`)
  }

  /** Charges an entry that has just been appended. A block's writes are divided by gas. */
  charge(entry: Entry): void {
    if (!this.#shares) return
    const { block, pooled, writes } = entry
    const client = this.#client
    if (pooled && client !== undefined) this.#senders.set(pooled.hash, client)
    if (!block?.receipts.length) {
      if (client !== undefined) this.#shares.charge(client, measureJson(entry))
      return
    }
    const common = measureJson([{ ...block, receipts: [] }, writes])
    for (const receipt of block.receipts) {
      const { hash } = receipt.transaction
      const sender = this.#senders.get(hash) ?? client
      this.#senders.delete(hash)
      const part = Number(receipt.gasUsed) / Math.max(Number(block.gasUsed), 1)
      if (sender !== undefined) this.#shares.charge(sender, measureJson(receipt) + common * part)
    }
  }

  /** Whose job is running, unless it is the node's own or that of the process that hosts it. */
  get #client(): string | undefined {
    const { caller } = this.#lock
    return this.#shares && caller?.socket ? caller.client : undefined
  }

  #checkShare(client: string | undefined): void {
    if (client !== undefined) this.#shares?.check(client)
  }

  #refuseAsFull(): never {
    const size = Number((this.#maxSize / mebibyte).toPrecision(4))
    return refuse(
      `the chain is full at ${size} MiB, so it takes no further writes. It can still be read. ` +
        'Its operator can raise --max-chain-size, or start a new chain',
    )
  }
}
