import { BaseError } from 'viem'

/**
 * The base of Shieldkit's errors. Its `shortMessage` names the cause and the next step. It never
 * has a `cause`, because viem's errors quote whole requests, signatures and URLs.
 */
export class ShieldedError extends BaseError {
  constructor(name: string, message: string, details?: string | undefined) {
    super(message, { name, details })
  }
}
