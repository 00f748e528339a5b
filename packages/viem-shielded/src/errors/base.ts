import { BaseError } from 'viem'

/**
 * The base of Shieldkit's errors. Its `shortMessage` names the cause and the next step. It never
 * has a `cause`, because viem's errors quote whole requests, signatures and URLs.
 */
export class ShieldedError extends BaseError {
  /** Set when a wallet that sends transactions itself has failed, and may send this one anyway. */
  declare mayStillBeSent?: boolean | undefined
  constructor(name: string, message: string, details?: string | undefined) {
    super(message, { name, details })
  }
}
