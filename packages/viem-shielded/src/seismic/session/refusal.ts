import {
  InsufficientBalanceError,
  RequestExpiredError,
  RequestFailedError,
  RevisionMismatchError,
} from '../../errors/node.js'
import { toNodeError } from '../../errors/toSafeError.js'
import type { Connection, SignedRequest } from './connection.js'
import type { NodeState } from './nodeState.js'

const outdated = /recent.?block.?hash|expired|nonce too low|underpriced|base ?fee/i
const unreadable = /decrypt|decode|rlp|deserializ|invalid signature/i

/**
 * Names the cause of a refused request. A node that reads the request by another revision recovers
 * a stranger as its sender, and then says "cannot decrypt" or "insufficient funds". A second look
 * at the node tells that from a changed key or a balance that really is too low.
 */
export async function explainRefusal(
  error: unknown,
  connection: Connection,
  before: NodeState,
  { transaction }: SignedRequest,
): Promise<Error> {
  const safe = toNodeError(error)
  if (!(safe instanceof RequestFailedError || safe instanceof InsufficientBalanceError)) return safe
  const { details } = safe
  const now = await connection.sync()
  if (outdated.test(details) || now.networkKey !== before.networkKey)
    return new RequestExpiredError(details)
  const { value, gas, gasPrice, signedRead } = transaction
  const covered = now.balance >= value + (signedRead ? 0n : gas * gasPrice)
  const mismatch = safe instanceof InsufficientBalanceError ? covered : unreadable.test(details)
  return mismatch ? new RevisionMismatchError(connection.revision, details) : safe
}
