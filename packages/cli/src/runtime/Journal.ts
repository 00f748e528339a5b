import { waitForTransactionReceipt } from '@shieldkit/viem-shielded'
import { getAddress, type Hash, type TransactionReceipt } from 'viem'
import { getCode, getTransaction, getTransactionCount, getTransactionReceipt } from 'viem/actions'
import type { Contracts } from '../config/types.js'
import type { Connection } from './connect.js'
import { CliError, describeError } from './errors.js'
import type { DeploymentRecord, RecordStore, Step } from './record.js'

export type StepEvent = {
  status: 'sending' | 'mined' | 'skipped'
  step: Omit<Step, 'hash'> & Partial<Step>
}

export type JournalOptions = {
  store: RecordStore
  onStep?: ((event: StepEvent) => void) | undefined
  /** Milliseconds to wait for a node that may only be behind. */
  patience: number
}

/**
 * Sends each step of a deployment at most once, across crashes and lost answers. A transaction's
 * hash and nonce are stored before it is sent. Until its outcome is known, whatever is sent next
 * takes the same nonce, so the chain can never mine both.
 */
export class Journal {
  readonly #connection: Connection
  readonly #record: DeploymentRecord
  readonly #options: JournalOptions
  readonly #usedKeys = new Set<string>()
  #minNonce = 0

  constructor(connection: Connection, record: DeploymentRecord, options: JournalOptions) {
    this.#connection = connection
    this.#record = record
    this.#options = options
  }

  /** Finds out what became of the transaction that an earlier run left pending. */
  async recover({ isDev }: { isDev: boolean }): Promise<void> {
    const { wallet } = this.#connection
    const { pending } = this.#record
    if (!pending) return
    let isNonceUsed = false
    const found = await this.#poll(async () => {
      // The nonce is read first: a transaction that is mined between the two reads is then found.
      const { address } = wallet.account
      isNonceUsed ||= (await getTransactionCount(wallet, { address })) > pending.nonce
      let isInPool = false
      for (const { hash } of pending.attempts) {
        const receipt = await orMissing(getTransactionReceipt(wallet, { hash }))
        if (receipt) return receipt
        isInPool ||= Boolean(await orMissing(getTransaction(wallet, { hash })))
      }
      return isNonceUsed || isInPool ? undefined : 'lost'
    })
    if (typeof found === 'object') this.#settle(found)
    // Our own node is never behind, so there the nonce went to another transaction.
    else if (isNonceUsed && isDev) delete this.#record.pending
    else if (isNonceUsed) {
      const attempts = pending.attempts.map(({ label, hash }) => `${label} (${hash})`).join(' or ')
      throw new CliError(
        `The node has no receipt for ${attempts}, yet the deployer's nonce ${pending.nonce} is used. Nothing was sent. ` +
          `Try again in case the node is behind. If another transaction took that nonce, remove "pending" from ${this.#options.store.name}.`,
      )
    }
  }

  /** Gives the recorded step, or else sends it and waits until it is mined. */
  async run(step: Omit<Step, 'hash'>, send: (nonce: number) => Promise<Hash>): Promise<Step> {
    const { wallet } = this.#connection
    const { store, onStep } = this.#options
    const record = this.#record
    const find = () => record.steps.find(({ key }) => key === step.key)
    this.#usedKeys.add(step.key)
    const done = find()
    if (done) {
      await this.#checkCode(done)
      onStep?.({ status: 'skipped', step: done })
      return done
    }

    onStep?.({ status: 'sending', step })
    try {
      const nonce = record.pending?.nonce ?? (await this.#nextNonce())
      this.#connection.beforeSend = (hash) => {
        record.pending ??= { nonce, attempts: [] }
        const { attempts } = record.pending
        if (!attempts.some((attempt) => attempt.hash === hash)) attempts.push({ ...step, hash })
        store.write(record)
      }
      const hash = await send(nonce)
      this.#settle(await waitForTransactionReceipt(wallet, { hash }))
      const mined = find()
      if (!mined) throw new CliError(`Its transaction, ${hash}, reverted or was replaced.`)
      onStep?.({ status: 'mined', step: mined })
      return mined
    } catch (error) {
      throw new CliError(
        `${step.to ? '' : 'Deploying '}${step.label} failed. ${describeError(error)}`,
      )
    }
  }

  /**
   * Records the result. A write that a newer one to the same function has replaced is forgotten,
   * so that changing a setting back sends it again. With `forgetUnused`, so is every step that this
   * run did not ask for.
   */
  finish(contracts: Contracts, forgetUnused: boolean): void {
    const isUsed = ({ key }: Step) => this.#usedKeys.has(key)
    const isReplaced = ({ to, label }: Step, later: Step[]) =>
      to !== undefined &&
      later.some((other) => other.to === to && other.label === label && isUsed(other))
    this.#record.contracts = contracts
    this.#record.steps = this.#record.steps.filter(
      (step, index, all) =>
        isUsed(step) || !(forgetUnused || isReplaced(step, all.slice(index + 1))),
    )
    this.#options.store.write(this.#record)
  }

  #settle({ transactionHash, status, contractAddress }: TransactionReceipt): void {
    const { pending } = this.#record
    const step = pending?.attempts.find(({ hash }) => hash === transactionHash)
    if (!pending || !step) return
    const created = contractAddress ? { created: getAddress(contractAddress) } : {}
    if (status === 'success') this.#record.steps.push({ ...step, ...created })
    this.#minNonce = pending.nonce + 1
    delete this.#record.pending
    this.#options.store.write(this.#record)
  }

  async #nextNonce(): Promise<number> {
    const { wallet } = this.#connection
    const { address } = wallet.account
    return Math.max(
      this.#minNonce,
      await getTransactionCount(wallet, { address, blockTag: 'pending' }),
    )
  }

  async #checkCode({ label, created: address }: Step): Promise<void> {
    if (!address || (await this.#poll(() => getCode(this.#connection.wallet, { address })))) return
    throw new StaleRecordError(
      `${this.#options.store.name} has ${label} at ${address}, but the node has no code there.`,
    )
  }

  async #poll<result>(read: () => Promise<result | undefined>): Promise<result | undefined> {
    const deadline = Date.now() + this.#options.patience
    for (;;) {
      const result = await read()
      if (result !== undefined || Date.now() >= deadline) return result
      await new Promise((resolve) => setTimeout(resolve, 500))
    }
  }
}

/** The record describes another chain than the node's, or one that has been reset. */
export class StaleRecordError extends CliError {}

/** Only the node's own "not found" counts as missing. A failed request must not. */
function orMissing<result>(lookup: Promise<result>): Promise<result | undefined> {
  return lookup.catch((error) => {
    if (/^Transaction(Receipt)?NotFoundError$/.test(error?.name)) return undefined
    throw error
  })
}
