import type { Hash } from 'viem'
import { toNodeError } from '../endpoint/errors.js'
import { readFailure } from '../endpoint/failures.js'
import {
  NodeUnreachableError,
  RateLimitError,
  RequestExpiredError,
  RequestFailedError,
} from '../errors/node.js'
import { getRetryDelay, sleep } from '../utils/sleep.js'
import { findOutcome } from './findOutcome.js'
import { forget, remember } from './getSender.js'
import { classifySendFailure, type SendFailure } from './refusals.js'
import type { Sender, SentWrite } from './types.js'

export type SignedWrite = SentWrite & { send(): Promise<Hash> }

/** `refusal` is the node's reason for a write that it does not have. */
export type Broadcast = { hash: Hash } | { refusal: Error; failure: SendFailure }

const rounds = 5
/** A refusal that depends on the node's state is believed once it has come this often in a row. */
const refusalsToBelieve = 3
/** How long to wait for a block to show which transaction gets a contested nonce. */
const contestMs = 30_000

/** The same failure, saying that the write may still run. */
export function withUnknownOutcome(error: Error, hash: Hash): Error {
  const { details, code, retryAfter } = readFailure(error)
  if (error instanceof RateLimitError) return new RateLimitError(details, retryAfter, hash)
  if (error instanceof NodeUnreachableError) return new NodeUnreachableError(details, hash)
  return new RequestFailedError(details, code, hash)
}

/**
 * Sends a write until a node has it, and finds out what became of it when a send fails. It throws
 * `RequestExpiredError` if the write can never run, and an error with its hash if that is unknown.
 * Then the write keeps its nonce.
 */
export async function broadcast(
  sender: Sender,
  write: SignedWrite,
  signal: AbortSignal | undefined,
): Promise<Broadcast> {
  const deadline = Date.now() + contestMs
  // `forget` swaps `write.send` for one that does nothing, which here would look like success.
  const { send } = write
  const free = () => forget(sender, (other) => other === write)
  let error: Error = new NodeUnreachableError()
  let failure: SendFailure = 'unanswered'
  let refusals = 0
  let maySend = true
  remember(sender, write)

  for (let round = 0; ; round++) {
    if (maySend) {
      try {
        write.hash = await send()
        failure = 'known'
      } catch (thrown) {
        error = toNodeError(thrown)
        failure = classifySendFailure(error)
      }
      const isRefusal = failure === 'unfunded' || failure === 'underpriced'
      const isOutbid = write.isPinned && failure === 'nonce-used'
      if (isRefusal || isOutbid) refusals++
      else if (failure !== 'unanswered') refusals = 0
    }
    const found =
      failure === 'known' ||
      (await sender.rpc('eth_getTransactionByHash', [write.hash]).catch(() => undefined))
    if (found) write.acceptedAt = Date.now()
    if (found && !write.rivals) return { hash: write.hash }

    const outcome = failure === 'invalid' ? undefined : await findOutcome(sender, write)
    if (outcome?.status === 'mined') {
      write.acceptedAt = Date.now()
      write.hash = outcome.hash
      return outcome
    }
    // A plain transaction names no block, so it can outlive the chain that it was sent to.
    const isVoid = outcome?.status === 'rewound' && write.lastBlock !== undefined
    if (isVoid || outcome?.status === 'expired' || outcome?.status === 'replaced') {
      if (outcome.status !== 'replaced') free()
      throw new RequestExpiredError(readFailure(error).details)
    }
    if (!found && (failure === 'invalid' || (found === null && refusals >= refusalsToBelieve))) {
      free()
      return { refusal: error, failure }
    }

    const isContested = found || failure === 'nonce-used'
    if (signal?.aborted || (isContested ? Date.now() > deadline : round + 1 >= rounds + refusals))
      throw withUnknownOutcome(error, write.hash)
    maySend = found === null
    await sleep(Math.min(getRetryDelay(sender.retryDelay / (refusals ? 2 : 1), round), 2000))
  }
}
