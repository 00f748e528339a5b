import type { Hash } from 'viem'
import { isUnanswered, toNodeError } from '../endpoint/errors.js'
import { readFailure } from '../endpoint/failures.js'
import { NodeUnreachableError } from '../errors/node.js'
import { getRetryDelay, sleep } from '../utils/sleep.js'
import type { AccountView } from './accountView.js'
import { findOutcome, getNonce, lookUp } from './findOutcome.js'
import type { SentWrite } from './Sender.js'

export type Broadcast =
  | { status: 'taken'; hash: Hash }
  /** The chain has proved that no signing of the write can run. */
  | { status: 'void'; error: Error }
  /** With `isDoubtful`, an earlier send got no answer, and so may have reached another node. */
  | { status: 'refused'; error: Error; isDoubtful: boolean }
  | { status: 'unknown'; error: Error }

type Options = {
  signal: AbortSignal | undefined
  /** Whether to wait until a block shows which of the write's signings runs. */
  waitsForBlock: boolean
}

const rounds = 5
/** Each send may reach another node, so a refusal is believed once it has come this often in a row. */
export const refusalsToBelieve = 3
/** How long to wait for a block to show which transaction gets a contested nonce. */
const contestMs = 30_000

/**
 * Sends a write until a node has it, and finds out what became of it when a send fails. Any answer
 * that is not known to mean something else is that node's refusal.
 */
export async function broadcast(
  view: AccountView,
  write: SentWrite,
  { signal, waitsForBlock }: Options,
): Promise<Broadcast> {
  const { sender } = view
  const deadline = Date.now() + contestMs
  let error: Error = new NodeUnreachableError()
  let refusals = 0
  let [maySend, isTaken, isContested, isDoubtful] = [true, false, false, false]

  function noteFailure(thrown: unknown): boolean {
    error = toNodeError(thrown)
    const { kind } = readFailure(error)
    if (isUnanswered(error)) isDoubtful ||= kind !== 'rateLimited'
    else {
      isContested = kind === 'nonceUsed' && !write.hasOwnNonce
      // A node that lacks the write's recent block may only be behind.
      refusals = isContested || kind === 'expired' ? 0 : refusals + 1
    }
    return kind === 'alreadyKnown'
  }

  for (let round = 0; ; round++) {
    if (maySend) isTaken = await sender.send(write).catch(noteFailure)
    const found: unknown = isTaken || (await lookUp(view, write.hash))
    if (found) sender.noteSeen(write)
    if (found && !waitsForBlock) return { status: 'taken', hash: write.hash }

    const outcome = await findOutcome(view, write)
    if (outcome.status === 'mined') return { status: 'taken', hash: outcome.hash }
    if (outcome.status !== 'pending') return { status: 'void', error }
    if (found === null && refusals >= refusalsToBelieve) {
      // A node can say in any words that the nonce is taken, and this write may be what took it.
      const pending = await getNonce(view, 'pending').catch(() => undefined)
      isContested = !write.hasOwnNonce && (pending ?? 0) > write.nonce
      if (!isContested && pending !== undefined) return { status: 'refused', error, isDoubtful }
    }

    const mayWait = found || isContested || write.usedBy
    const sends = rounds + Math.min(refusals, refusalsToBelieve)
    if (signal?.aborted || (mayWait ? Date.now() > deadline : round + 1 >= sends))
      return { status: 'unknown', error }
    maySend = found === null
    await sleep(Math.min(getRetryDelay(view.retryDelay / (refusals ? 2 : 1), round), 2000))
  }
}
