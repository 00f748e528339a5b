import { readRevert } from '../actions/contract/revert.js'
import { toNodeError } from '../endpoint/errors.js'
import { ShieldedError } from '../errors/base.js'

/** A gateway refused a request. It says so in text, with the status 200. */
export class GatewayError extends ShieldedError {
  constructor(route: string, answer: string) {
    const next =
      answer === 'internal error'
        ? 'It does not know the token, or the signature is not for this account, token and chain.'
        : 'Check the URL and the request, and try again.'
    super('GatewayError', `The TEN gateway refused ${route}: ${answer}. ${next}`, answer)
  }
}

/** The request needs a viewing key, and there is none that still works. */
export class ViewingKeyRequiredError extends ShieldedError {
  constructor() {
    super(
      'ViewingKeyRequiredError',
      'The account has no viewing key, or it was revoked. Authorise one, and try again.',
    )
  }
}

/** The browser wallet's own RPC URL has a token that is revoked, lost or another account's. */
export class WalletRpcUrlError extends ShieldedError {
  constructor() {
    super(
      'WalletRpcUrlError',
      "The wallet's RPC URL for this chain has an old token, so it can't send. Add the chain to the wallet again. If the wallet keeps its old URL, first delete the network in its settings.",
    )
  }
}

export class NotTenNodeError extends ShieldedError {
  constructor() {
    super(
      'NotTenNodeError',
      'The transport reaches no TEN node or gateway. Use tenGateway(url) or tenNode(http(url)), and start a dev node with --network ten.',
    )
  }
}

/** Rethrows a failed request without the URL, which holds the token, or the private request. */
export function throwSafely(error: unknown): never {
  throw readRevert(error) ?? toNodeError(error)
}
