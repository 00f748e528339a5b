import type { Hash } from 'viem'
import { ShieldedError } from './base.js'

/** No answer came. `hash` is set if a write was on its way, and so may have arrived. */
export class NodeUnreachableError extends ShieldedError {
  hash: Hash | undefined
  constructor(details?: string | undefined, hash?: Hash | undefined) {
    const next = hash
      ? `The write may have arrived: look up ${hash} before you send it again.`
      : 'Check that it is running and that the RPC URL is right.'
    super('NodeUnreachableError', `The node did not answer. ${next}`, details)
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

/** The node refused a signed request as out of date, so it had no effect. */
export class RequestExpiredError extends ShieldedError {
  constructor(details?: string | undefined) {
    super(
      'RequestExpiredError',
      'The request expired, or the chain changed, before it was sent. It had no effect: try again.',
      details,
    )
  }
}

export class InsufficientBalanceError extends ShieldedError {
  constructor(details?: string | undefined) {
    super(
      'InsufficientBalanceError',
      "The account's balance does not cover the gas and the value. Fund it, or send less.",
      details,
    )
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
  constructor(revision: number, details?: string | undefined) {
    super(
      'RevisionMismatchError',
      `The node probably does not speak wire revision ${revision}. Give the chain another with seismicNetwork({ revision }).`,
      details,
    )
  }
}

/** Any other refusal by the node or the wallet. `code` is its JSON-RPC code. */
export class RequestFailedError extends ShieldedError {
  code: number | undefined
  constructor(details: string, code?: number | undefined) {
    super('RequestFailedError', `The request failed: ${details}`, details)
    this.code = code
  }
}
