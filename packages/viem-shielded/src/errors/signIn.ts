import { ShieldedError } from './base.js'

/** A call needed a permit that has expired, or that was revoked or given up. */
export class SignedOutError extends ShieldedError {
  constructor() {
    super('SignedOutError', 'The sign-in has ended. Sign in again.')
  }
}
