import { readFailure } from '../../endpoint/errors.js'
import {
  InsufficientBalanceError,
  RequestExpiredError,
  RevisionMismatchError,
} from '../../errors/node.js'
import { explainCost, type Priced } from '../../transactions/cost.js'
import { classifySendFailure } from '../../transactions/refusals.js'
import type { Connection, SignedRequest } from './connection.js'

const unreadable = /decrypt|decode|rlp|deserializ|revision|invalid signature/i

/** Says what a request costs, in the gas token too if the node has it. */
export async function explainShortfall(
  { chain, node, gasToken }: Connection,
  refusal: Error,
  request: Priced,
): Promise<Error> {
  if (!(refusal instanceof InsufficientBalanceError)) return refusal
  const payer = await node.getPayer(gasToken).catch(() => 'unknown')
  return explainCost(refusal, { ...chain, ...(payer === 'token' && { gasToken }) }, request)
}

/**
 * Names the cause of a refused request. A node that has a new key or revision can't read the
 * request, or recovers a stranger with no funds as its sender. So the node is examined again.
 */
export async function explainRefusal(
  refusal: Error,
  connection: Connection,
  { transaction, networkKey }: SignedRequest,
): Promise<Error> {
  const { details } = readFailure(refusal)
  const failure = classifySendFailure(refusal)
  if (failure === 'stale') return new RequestExpiredError(details)
  if (!['invalid', 'unfunded', 'underpriced'].includes(failure)) return refusal
  connection.node.reset()
  const now = await connection.sync()
  const revision = await connection.getRevision()
  if (now.networkKey !== networkKey || revision !== transaction.revision)
    return new RequestExpiredError(details)
  if (failure === 'invalid' && unreadable.test(details))
    return new RevisionMismatchError(revision, details)
  return explainShortfall(connection, refusal, transaction)
}
