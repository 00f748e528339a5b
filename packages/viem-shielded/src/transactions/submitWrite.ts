import type { Hash } from 'viem'
import { withUnknownOutcome } from '../endpoint/errors.js'
import { isFailure, readFailure } from '../endpoint/failures.js'
import type { BlockId } from '../endpoint/rewinds.js'
import { InsufficientBalanceError, RequestExpiredError } from '../errors/node.js'
import { getRetryDelay, sleep } from '../utils/sleep.js'
import { abortable, throwIfAborted } from './abort.js'
import type { AccountView } from './accountView.js'
import { broadcast } from './broadcast.js'
import { chooseNonce } from './chooseNonce.js'
import { findOutcome, lookUp } from './findOutcome.js'
import type { SentWrite, Signing } from './Sender.js'

/** Turns the node's pending nonce, as of about block `head`, into the one to sign. */
export type GetNonce = (pending: number, head: BlockId) => Promise<number>

/** What a play account adds to its writes. */
export type FundsWaiter = {
  /** Called when the account can't pay. It resolves to whether more funds have come. */
  waitForFunds?: (() => Promise<boolean>) | undefined
}

type Submission = FundsWaiter & {
  /** All that the write does, as text. It is the same when a user tries the write again. */
  call: string
  /** The nonce that the app chose, if it did. */
  nonce: number | undefined
  signal: AbortSignal | undefined
  /** Whether signing again costs no prompt, and would change nothing that the app chose. */
  mayResign: boolean
  /** `explain` names the cause of a refusal. `RequestExpiredError` asks for a new signature. */
  sign(getNonce: GetNonce): Promise<Signing & { explain(refusal: Error): Promise<Error> }>
}

/** Enough for a few other clients of the account to win the race for a nonce in turn. */
const attempts = 8
/** How often to ask which of two writes with one nonce has run. */
const contestRounds = 6

/**
 * What became of a refused write that its caller now tries again. It gives the write's hash if a
 * node took it after all, the write if it might still run, and nothing if it can't.
 */
async function recheck(view: AccountView, write: SentWrite): Promise<Hash | SentWrite | undefined> {
  for (let round = 0; write.status !== 'dropped'; round++) {
    const [found, outcome] = await Promise.all([lookUp(view, write.hash), findOutcome(view, write)])
    if (outcome.status === 'mined') return outcome.hash
    if (outcome.status !== 'pending') break
    // A later write may have been given its nonce, and only a block can show which of them runs.
    const holder = view.sender.getHolder(write.nonce)
    if (!holder || holder === write) return found ? write.hash : write
    if (round === contestRounds) return (await lookUp(view, holder.hash)) ? undefined : write
    await sleep(getRetryDelay(view.retryDelay, round))
  }
  return undefined
}

/**
 * Signs and sends a write, so that it runs at most once. A refusal is never taken for proof: the
 * next signing, in this call or in the user's retry, competes for the same nonce. It gets another
 * nonce only when the chain proves that no earlier signing can run.
 */
export async function submitWrite(view: AccountView, submission: Submission): Promise<Hash> {
  const { sender } = view
  const { call, nonce, signal, mayResign, sign, waitForFunds } = submission
  /** The last signing that was refused, unless the chain has proved that it can't run. */
  let refused = nonce === undefined ? sender.takeRefusal(call) : undefined
  /** Whether a send of this call got no answer, so that no refusal speaks for every node. */
  let isDoubtful = false
  let isResigned = false

  const getNonce: GetNonce = async (pending, head) => {
    // An aborted write has left the queue, and must not disturb the write that has its turn.
    throwIfAborted(signal)
    if (nonce !== undefined) return nonce
    return Math.min(await chooseNonce(view, pending, head), refused?.nonce ?? Infinity)
  }

  /** Gives the hash, or else the error of an attempt that can be followed by another. */
  async function attempt(): Promise<Hash | Error> {
    const { explain, ...signing } = await abortable(sign(getNonce), signal)
    const earlier = refused?.nonce === signing.nonce ? [...(refused.earlier ?? []), refused] : []
    const write = sender.add({ ...signing, earlier, hasOwnNonce: nonce !== undefined }, 'sending')
    const waitsForBlock = isResigned && earlier.length > 0
    const result = await broadcast(view, write, { signal, waitsForBlock })
    refused = undefined
    if (result.status === 'taken') return accept(result.hash)
    if (result.status === 'void') {
      isDoubtful = false
      return new RequestExpiredError(readFailure(result.error).details)
    }
    sender.setStatus(write, result.status)
    if (result.status === 'unknown') throw withUnknownOutcome(result.error, write.hash)
    refused = write
    isResigned = true
    isDoubtful ||= result.isDoubtful
    return explain(result.error)
  }

  function accept(hash: Hash): Hash {
    const write = sender.find(hash)
    if (write) {
      sender.setStatus(write, 'pending')
      sender.noteSeen(write)
    }
    return hash
  }

  try {
    const rechecked = refused && (await abortable(recheck(view, refused), signal))
    if (typeof rechecked === 'string') return accept(rechecked)
    refused = rechecked
    for (let count = 1; ; count++) {
      const result = await attempt().catch((error) =>
        error instanceof InsufficientBalanceError ? error : Promise.reject(error),
      )
      if (typeof result === 'string') return result
      const isWorthRepeating = async () =>
        result instanceof InsufficientBalanceError
          ? waitForFunds?.()
          : result instanceof RequestExpiredError || (count < 3 && isFailure(result, 'underpriced'))
      const mayRepeat = mayResign && nonce === undefined && count < attempts
      if (!mayRepeat || !(await isWorthRepeating())) throw result
    }
  } catch (error) {
    if (refused && isDoubtful) {
      sender.setStatus(refused, 'unknown')
      throw withUnknownOutcome(error, refused.hash)
    }
    if (refused && nonce === undefined) sender.keepRefusal(call, refused)
    throw error
  }
}
