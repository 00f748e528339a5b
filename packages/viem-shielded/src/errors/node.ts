import type { Address, Hash } from 'viem'
import { ShieldedError } from './base.js'

/** The next step after a failure that may have hidden a write's arrival. */
const lookUp = (hash: Hash): string =>
  `The write's outcome is unknown, and it may still run: look up ${hash} before you send it again.`

/** No answer came. `hash` is set if a write was on its way, and so may have arrived. */
export class NodeUnreachableError extends ShieldedError {
  hash: Hash | undefined
  constructor(details?: string | undefined, hash?: Hash | undefined) {
    const next = hash ? lookUp(hash) : 'Check that it is running and that the RPC URL is right.'
    super('NodeUnreachableError', `The node did not answer. ${next}`, details)
    this.hash = hash
  }
}

/** The endpoint went on refusing as too many requests. `hash` is set if a write may have arrived. */
export class RateLimitError extends ShieldedError {
  hash: Hash | undefined
  /** How long the endpoint asked to be left alone, in milliseconds, if it said. */
  retryAfter: number | undefined
  constructor(
    details?: string | undefined,
    retryAfter?: number | undefined,
    hash?: Hash | undefined,
  ) {
    const next = hash ? lookUp(hash) : 'Wait and try again, or use another RPC URL.'
    super('RateLimitError', `The endpoint is limiting requests. ${next}`, details)
    this.retryAfter = retryAfter
    this.hash = hash
  }
}

export class NotSeismicNodeError extends ShieldedError {
  constructor() {
    super(
      'NotSeismicNodeError',
      'The node has no Seismic network key. Connect to a Seismic node or to shieldkit-devnode.',
    )
  }
}

export class WrongChainError extends ShieldedError {
  constructor(subject: 'node' | 'wallet' | 'request', expected: number, actual?: number) {
    const found = actual === undefined ? 'another chain' : `chain ${actual}`
    super(
      'WrongChainError',
      `The ${subject} is on ${found}, and the client on chain ${expected}. Switch one of them.`,
    )
  }
}

/** A signed request has not run, and never can. For a write, the chain has proved that. */
export class RequestExpiredError extends ShieldedError {
  constructor(details?: string | undefined) {
    super(
      'RequestExpiredError',
      'The request expired, or the chain changed, before it could run. It had no effect: try again.',
      details,
    )
  }
}

/** `needed` says how much, and in what. It never says what the account holds. */
export class InsufficientBalanceError extends ShieldedError {
  needed: string | undefined
  /** The account that is short, if that is known. */
  account: Address | undefined
  constructor(
    details?: string | undefined,
    needed?: string | undefined,
    account?: Address | undefined,
    next = `Fund it${account ? ` (${account})` : ''}, or send less.`,
  ) {
    super(
      'InsufficientBalanceError',
      `The account's balance does not cover the gas and the value${needed ? `: it needs ${needed}` : ''}. ${next}`,
      details,
    )
    this.needed = needed
    this.account = account
  }
}

export class ResponseAuthenticationError extends ShieldedError {
  constructor() {
    super(
      'ResponseAuthenticationError',
      "The node's answer failed authentication and was discarded. Check the RPC URL and any proxy.",
    )
  }
}

export class RevisionMismatchError extends ShieldedError {
  constructor(revision: number | string, details?: string | undefined) {
    super(
      'RevisionMismatchError',
      `The node probably does not speak wire revision ${revision}. Give the chain another with seismicNetwork({ revision }).`,
      details,
    )
  }
}

/** Any other refusal by the node or the wallet. `hash` is set if a write may have arrived anyway. */
export class RequestFailedError extends ShieldedError {
  /** The JSON-RPC code. */
  code: number | undefined
  hash: Hash | undefined
  constructor(
    details: string,
    code?: number | undefined,
    hash?: Hash | undefined,
    nextStep: string | undefined = hash && lookUp(hash),
  ) {
    const next = nextStep ? `. ${nextStep}` : ''
    super('RequestFailedError', `The request failed: ${details}${next}`, details)
    this.code = code
    this.hash = hash
  }
}
