import { toNodeError } from '../endpoint/errors.js'
import type { BlockId } from '../endpoint/rewinds.js'
import { getRetryDelay, sleep } from '../utils/sleep.js'
import { getNonceAt } from './findOutcome.js'
import { forget } from './getSender.js'
import { classifySendFailure } from './refusals.js'
import type { Sender, SentWrite } from './types.js'

/** A write that a node took less than this long ago is only checked if the others wait for it. */
const recheckAfterMs = 3000
/** After this long, a nonce that the client can't fill itself is taken to have been dropped. */
const giveUpAfterMs = 60_000
const attempts = 3

/** Sends an earlier write again, so that it leaves no gap. It is false if nodes keep refusing it. */
async function resend({ rpc, retryDelay }: Sender, write: SentWrite): Promise<boolean> {
  const { send, acceptedAt } = write
  if (await rpc('eth_getTransactionByHash', [write.hash]).catch(() => null)) return true
  if (!send) return Date.now() - (acceptedAt ?? 0) < giveUpAfterMs
  for (let attempt = 1; ; attempt++) {
    const error = await send().then(() => undefined, toNodeError)
    const failure = error ? classifySendFailure(error) : 'known'
    if (failure === 'known' || failure === 'nonce-used') {
      write.acceptedAt = Date.now()
      return true
    }
    // A node took it before, so this refusal is probably that of a node that is behind.
    if (acceptedAt && failure !== 'invalid') return true
    if (attempt === attempts) return failure === 'unanswered' ? Promise.reject(error) : false
    await sleep(getRetryDelay(retryDelay, attempt))
  }
}

/**
 * The nonce of an account's next write. The node's pending nonce may be stale, or ignore the pool,
 * so this skips the nonces of the client's own writes, unless those can no longer run.
 */
export async function chooseNonce(sender: Sender, pending: number, head: BlockId): Promise<number> {
  const { log } = sender
  const ahead = log.writes.filter(({ nonce }) => nonce >= pending).sort((a, b) => a.nonce - b.nonce)
  const [first] = ahead
  if (!first) return pending
  // A rewind that reaches any of these writes takes away the newest of their blocks.
  const newest = ahead
    .flatMap((write) => [write.minedIn ?? write.after, write.usedBy ?? write.after])
    .reduce((one, other) => (other.number > one.number ? other : one))
  if (await log.isRewound(newest, first.hash)) {
    forget(sender, ({ nonce }) => nonce >= pending)
    return pending
  }

  let next = pending
  let mined: number | undefined
  for (const write of ahead) {
    const { nonce, lastBlock, acceptedAt } = write
    const age = Date.now() - (acceptedAt ?? Date.now())
    if (nonce < next) continue
    // The nonces below this one were another client's when it was signed, and may have been dropped.
    const isFreed = log.forgotten.some((other) => other.nonce === next && !other.usedBy)
    const isBeyondGap = isFreed || write.isPinned || next > pending || age > giveUpAfterMs
    if (nonce > next && !write.usedBy && isBeyondGap) break
    const isExpired = lastBlock !== undefined && head.number >= lastBlock
    if (isExpired && !write.usedBy) {
      mined ??= await getNonceAt(sender, head.number)
      if (nonce < mined) write.usedBy = { ...head, nonce: mined }
    }
    const isFresh = acceptedAt && write !== first && age < recheckAfterMs
    if (write.usedBy) next = write.usedBy.nonce
    else if (!isExpired && (isFresh || (await resend(sender, write)))) next = nonce + 1
    else {
      forget(sender, (other) => other === write)
      next = nonce
    }
  }
  return next
}
