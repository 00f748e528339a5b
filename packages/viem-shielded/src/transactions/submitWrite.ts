import type { Hash } from 'viem'
import type { BlockId } from '../endpoint/rewinds.js'
import { InsufficientBalanceError, RequestExpiredError } from '../errors/node.js'
import { abortable, throwIfAborted } from './abort.js'
import { broadcast, type SignedWrite } from './broadcast.js'
import { chooseNonce } from './chooseNonce.js'
import type { FundsWaiter, Sender } from './types.js'

/** Turns the node's pending nonce, as of about block `head`, into the one to sign. */
export type GetNonce = (pending: number, head: BlockId) => Promise<number>

type Submission<signed> = FundsWaiter & {
  /** The nonce that the app chose, if it did. */
  nonce: number | undefined
  signal: AbortSignal | undefined
  /** Whether signing again costs no prompt, and would change nothing that the app chose. */
  mayResign: boolean
  sign(getNonce: GetNonce): Promise<signed>
  /** Names the cause of a refusal. `RequestExpiredError` asks for a new signature. */
  explain(refusal: Error, signed: signed): Promise<Error> | Error
}

/** Enough for a few other clients of the account to win the race for a nonce in turn. */
const attempts = 8

/**
 * Signs and sends a write, so that it runs at most once. It is signed again with another nonce only
 * when the chain proves that the last signing can never run.
 */
export async function submitWrite<signed extends SignedWrite>(
  sender: Sender,
  { nonce, signal, mayResign, sign, explain, waitForFunds }: Submission<signed>,
): Promise<Hash> {
  let outbid: signed | undefined
  const getNonce: GetNonce = async (pending, head) => {
    // An aborted write has left the queue, and must not disturb the write that has its turn.
    throwIfAborted(signal)
    return nonce ?? outbid?.nonce ?? chooseNonce(sender, pending, head)
  }

  for (let attempt = 1; ; attempt++) {
    const mayRepeat = mayResign && nonce === undefined && attempt < attempts
    const isFundedSince = async (error: unknown) =>
      mayRepeat && error instanceof InsufficientBalanceError && waitForFunds?.()
    const write = await abortable(sign(getNonce), signal).catch(async (error) => {
      if (!(await isFundedSince(error))) throw error
    })
    if (!write) continue
    write.isPinned = nonce !== undefined
    write.rivals = outbid && [...(outbid.rivals ?? []), outbid]
    try {
      const result = await broadcast(sender, write, signal)
      if ('hash' in result) return result.hash
      const error = await explain(result.refusal, write)
      const mayPayMore = result.failure === 'underpriced' && mayRepeat && attempt < 3
      if (!mayPayMore && !(await isFundedSince(error))) throw error
      // Another node may have taken the refused one, so the next competes for the same nonce.
      outbid = write
    } catch (error) {
      if (!(mayRepeat && error instanceof RequestExpiredError)) throw error
      if (write.usedBy) outbid = undefined
    }
  }
}
