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

/** Throws for an action that the client's network does not have. */
export function unsupported(action: string): never {
  throw new InvalidParameterError(`This chain's network has no ${action}. Use a Seismic chain.`)
}
