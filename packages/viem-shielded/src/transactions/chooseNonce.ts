import { toNodeError } from '../endpoint/errors.js'
import { isFailure } from '../endpoint/failures.js'
import type { BlockId } from '../endpoint/rewinds.js'
import type { AccountView } from './accountView.js'
import { refusalsToBelieve } from './broadcast.js'
import { getNonce, lookUp } from './findOutcome.js'
import type { SentWrite } from './Sender.js'

/** A write that a node took less than this long ago is only checked if the others wait for it. */
const recheckAfterMs = 3000
/** After this long, a nonce that the client can't fill itself is taken to have been dropped. */
const giveUpAfterMs = 60_000
/** How many writes that gave up their nonce are looked for. A node's pending nonce covers the rest. */
const lookups = 3

/** Whether an earlier write still fills its nonce. It is sent again for that, if it may be. */
async function fillsNonce(view: AccountView, write: SentWrite): Promise<boolean> {
  const { sender } = view
  if (await lookUp(view, write.hash)) {
    if (write.status === 'refused' || write.status === 'unknown') sender.noteSeen(write)
    return true
  }
  if (!sender.maySend(write)) return Date.now() - (write.seenAt ?? 0) < giveUpAfterMs
  // A node took it before, so a refusal is probably that of a node that is behind. But after an
  // upgrade no node can read it, and it would hold up the account.
  for (let attempt = 0; attempt < refusalsToBelieve; attempt++) {
    const error = await sender.send(write).then(() => undefined, toNodeError)
    if (!isFailure(error, 'unreadable')) return true
  }
  return false
}

/**
 * The nonce of an account's next write. The node's pending nonce may be stale, or ignore the pool,
 * so this skips the nonces of the client's own writes. It takes the nonce of one that can no longer
 * run, and of one whose caller was given an error, unless a node shows that write.
 */
export async function chooseNonce(
  view: AccountView,
  pending: number,
  head: BlockId,
): Promise<number> {
  const { sender } = view
  // Of the writes with one nonce, the newest comes first.
  const ahead = sender.writes
    .filter(({ nonce, status }) => nonce >= pending && status !== 'dropped')
    .reverse()
    .sort((a, b) => a.nonce - b.nonce)
  const [first] = ahead
  if (!first) return pending
  // A rewind that reaches any of these writes takes away the newest of their blocks.
  const newest = ahead
    .flatMap((write) => [write.minedIn ?? write.after, write.usedBy ?? write.after])
    .reduce((one, other) => (other.number > one.number ? other : one))
  if (await view.isRewound(newest, ahead.find(({ seenAt }) => seenAt)?.hash)) {
    for (const write of ahead) sender.setStatus(write, 'dropped')
    return pending
  }

  let next = pending
  let lookupsLeft = lookups
  for (const write of ahead) {
    const { nonce, lastBlock, seenAt } = write
    const age = Date.now() - (seenAt ?? Date.now())
    if (nonce < next) continue
    // The nonces below this one were another client's when it was signed, and may have been dropped.
    const isFreed = sender.writes.some((other) => other.nonce === next && !other.usedBy)
    const isBeyondGap = isFreed || write.hasOwnNonce || next > pending || age > giveUpAfterMs
    if (nonce > next && !write.usedBy && isBeyondGap) break
    const isExpired = lastBlock !== undefined && head.number >= lastBlock
    if (isExpired && !write.usedBy) {
      // A node that lacks the head is likely to have the write's last block.
      const mined = await getNonce(view, head.number).catch(() => getNonce(view, lastBlock))
      if (nonce < mined) sender.noteNonceUsed(write, { ...head, nonce: mined })
      else sender.setStatus(write, 'dropped')
    }
    next = write.usedBy?.nonce ?? nonce
    if (write.usedBy || isExpired) continue
    const holdsNonce = sender.getHolder(nonce) === write
    if (!holdsNonce && !seenAt && lookupsLeft-- <= 0) continue
    const isFresh = seenAt && write !== first && age < recheckAfterMs
    if (isFresh || (await fillsNonce(view, write))) next = nonce + 1
    else if (holdsNonce && write.status !== 'unknown') sender.setStatus(write, 'dropped')
  }
  return next
}
