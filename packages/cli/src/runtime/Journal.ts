import { sendTransaction, waitForTransactionReceipt } from '@shieldkit/viem-shielded'
import { getAddress, type Hash, type TransactionReceipt } from 'viem'
import { getCode, getTransaction, getTransactionCount, getTransactionReceipt } from 'viem/actions'
import type { Connection } from './connect.js'
import { CliError, describeError } from './errors.js'
import type { DeploymentRecord, PlannedStep, RecordStore, Step } from './record.js'

export type StepEvent = {
  /**
   * `removed` is a call that the config no longer makes. `outdated` is a contract on a dev node
   * that will be deployed again, because its calls have changed order.
   */
  status: 'sending' | 'mined' | 'skipped' | 'removed' | 'outdated'
  step: PlannedStep & Partial<Step>
}

export type Send = (nonce: number) => Promise<Hash>

export type JournalOptions = {
  store: RecordStore
  onStep?: ((event: StepEvent) => void) | undefined
  /** Milliseconds to wait for a node that may only be behind. */
  patience: number
}

const cancelKey = '0'.repeat(32)

/**
 * Sends each step of a deployment at most once, across crashes and lost answers. A transaction's
 * hash and nonce are stored before it is sent. Until its outcome is known, whatever is sent next
 * takes the same nonce, so the chain can never mine both.
 */
export class Journal {
  readonly #connection: Connection
  readonly #record: DeploymentRecord
  readonly #options: JournalOptions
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
    // Our own node is never behind, so there the transaction is lost or another took its nonce.
    else if (isDev && (isNonceUsed || found === 'lost')) delete this.#record.pending
    else if (isNonceUsed) {
      const attempts = pending.attempts.map(({ label, hash }) => `${label} (${hash})`).join(' or ')
      throw new CliError(
        `The node has no receipt for ${attempts}, yet the deployer's nonce ${pending.nonce} is used. Nothing was sent. ` +
          `Try again in case the node is behind. If another transaction took that nonce, remove "pending" from ${this.#options.store.name}.`,
      )
    }
  }

  /** Gives the recorded step, or else sends it and waits until it is mined. */
  async run(step: PlannedStep, send: Send): Promise<Step> {
    const done = this.#record.steps.find(({ key }) => key === step.key)
    if (!done) return this.send(step, send)
    await this.#checkCode(done)
    this.#options.onStep?.({ status: 'skipped', step: done })
    return done
  }

  /** Sends a step, even if it is recorded, and waits until it is mined. */
  async send(step: PlannedStep, send: Send): Promise<Step> {
    const { wallet } = this.#connection
    const { store, onStep } = this.#options
    const record = this.#record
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
      const mined = this.#settle(await waitForTransactionReceipt(wallet, { hash }))
      if (mined?.key !== step.key)
        throw new CliError(`Its transaction, ${hash}, reverted or was replaced.`)
      onStep?.({ status: 'mined', step: mined })
      return mined
    } catch (error) {
      throw new CliError(
        `${step.to ? '' : 'Deploying '}${step.label} failed. ${describeError(error)}`,
      )
    }
  }

  /**
   * Spends the nonce of a transaction that an earlier run signed and that nothing has replaced. A
   * node may still hold it, and would mine it after this run had reported success.
   */
  async cancelPending(): Promise<void> {
    const { wallet } = this.#connection
    const attempt = this.#record.pending?.attempts[0]
    if (!attempt) return
    const to = wallet.account.address
    const step = { key: cancelKey, label: `Cancelling ${attempt.label}`, to }
    await this.send(step, (nonce) => sendTransaction(wallet, { to, value: 0n, nonce }))
  }

  /** The block of a deployment from version 1, which did not record it. A node may have lost it. */
  async findBlock({ hash }: Step): Promise<number | undefined> {
    const receipt = await getTransactionReceipt(this.#connection.wallet, { hash }).catch(() => {})
    return receipt ? Number(receipt.blockNumber) : undefined
  }

  /** Gives the step that a receipt is of, if it succeeded. */
  #settle(receipt: TransactionReceipt): Step | undefined {
    const { transactionHash, status, contractAddress, blockNumber } = receipt
    const record = this.#record
    const { pending } = record
    const attempt = pending?.attempts.find(({ hash }) => hash === transactionHash)
    if (!pending || !attempt) return undefined
    const step = contractAddress
      ? { ...attempt, created: getAddress(contractAddress), blockCreated: Number(blockNumber) }
      : attempt
    if (status === 'success' && step.key !== cancelKey)
      record.steps = [...record.steps.filter(({ key }) => key !== step.key), step]
    this.#minNonce = pending.nonce + 1
    delete record.pending
    this.#options.store.write(record)
    return status === 'success' ? step : undefined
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
