import type { Address } from 'viem'
import { ShieldedError } from './base.js'

/** A call that can't be made as written. It names the parameter, never its value. */
export class InvalidParameterError extends ShieldedError {
  constructor(message: string) {
    super('InvalidParameterError', message)
  }
}

export class SmartAccountError extends ShieldedError {
  constructor() {
    super(
      'SmartAccountError',
      "The account can't sign this with a key of its own, so it is probably a smart account. Use an ordinary account.",
    )
  }
}

/** An ordinary account's wallet signed with another key, or signed other data than it was given. */
export class SignatureMismatchError extends ShieldedError {
  recovered: Address
  constructor(account: Address, recovered: Address) {
    super(
      'SignatureMismatchError',
      `The signature recovers ${recovered}, not ${account}. The wallet signed other data than it was given, or with another key. Check its account, or update it.`,
    )
    this.recovered = recovered
  }
}

/** Throws for an action that the client's network does not have. */
export function unsupported(action: string): never {
  throw new InvalidParameterError(`This chain's network has no ${action}. Use a Seismic chain.`)
}
