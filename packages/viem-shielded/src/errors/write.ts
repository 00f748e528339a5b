import type { Hash } from 'viem'
import { ShieldedError } from './base.js'

const checkWallet = "It may still be sent. Check the wallet's activity before you send it again."

/** Another transaction took the nonce of a write, which will now never run. */
export class TransactionReplacedError extends ShieldedError {
  /** The transaction that took the nonce, if it is known. */
  replacement: Hash | undefined
  constructor(replacement?: Hash | undefined) {
    super(
      'TransactionReplacedError',
      'The transaction was cancelled or replaced before it was mined. Send it again if you still want it.',
      replacement && `Replaced by ${replacement}`,
    )
    this.replacement = replacement
  }
}

/** A write's `signal` was aborted before the write was sent. */
export class WriteAbortedError extends ShieldedError {
  /** A wallet sends a plain transaction itself, so the page can't take that prompt back. */
  override mayStillBeSent: boolean
  constructor(mayStillBeSent = false) {
    super(
      'WriteAbortedError',
      mayStillBeSent
        ? 'The write was aborted, but the wallet sends it if its prompt is approved. Reject that prompt.'
        : 'The write was aborted, and nothing was sent.',
    )
    this.mayStillBeSent = mayStillBeSent
  }
}

/** A wallet that sends a transaction itself failed in a way that leaves open whether it did. */
export class WalletOutcomeUnknownError extends ShieldedError {
  override mayStillBeSent = true
  constructor(details: string) {
    super(
      'WalletOutcomeUnknownError',
      `The wallet gave no hash, and the write's outcome is unknown. ${checkWallet}`,
      details,
    )
  }
}

/** Adds to a wallet's failure that the wallet may send the write anyway. */
export function mayStillBeSent(error: Error & { shortMessage?: string }): Error {
  const { message, shortMessage: before = message } = error
  const shortMessage = `${before.replace(/\.$/, '')}. ${checkWallet}`
  const fields = { shortMessage, message: message.replace(before, () => shortMessage) }
  return Object.assign(error, fields, { mayStillBeSent: true })
}
