import { isUnanswered, orUnsupported } from '../../endpoint/errors.js'
import { readFailure, readKeyBoundary } from '../../endpoint/failures.js'
import {
  InsufficientBalanceError,
  RequestExpiredError,
  RevisionMismatchError,
} from '../../errors/node.js'
import type { GasPayment } from '../../protocol/seismic/types.js'
import { explainCost, type Priced } from '../../transactions/cost.js'
import type { Connection, SignedRequest } from './connection.js'

/** Says what a request costs, in the gas token too if the node has it. */
export async function explainShortfall(
  { address, chain, node, gasToken }: Connection,
  refusal: Error,
  { gasPayment, ...priced }: Priced & { gasPayment?: GasPayment | undefined },
): Promise<Error> {
  if (!(refusal instanceof InsufficientBalanceError)) return refusal
  const payer = await node.getPayer(gasToken).catch(() => 'unknown')
  const chosen = gasPayment?.type === 'token' ? gasPayment.token : gasPayment?.type
  const request = { ...priced, payer: chosen === 'auto' ? undefined : chosen }
  return explainCost(
    refusal,
    address,
    { ...chain, ...(payer === 'token' && { gasToken }) },
    request,
  )
}

/**
 * Names the cause of a refused request. A node that has a new key or revision can't read the
 * request, or recovers a stranger with no funds as its sender. So the node is examined again.
 */
export async function explainRefusal(
  refusal: Error,
  connection: Connection,
  { transaction, networkKey }: SignedRequest,
  /** For a signed call, whether it was sent as bytes in place of typed data. */
  wasBytes?: boolean | undefined,
): Promise<Error> {
  const { kind, details } = readFailure(refusal)
  const boundary = kind === 'keyBoundary' && readKeyBoundary(details)
  if (boundary) connection.node.keyBoundaries.set(networkKey, boundary)
  if (boundary || kind === 'expired') return new RequestExpiredError(details)
  if (isUnanswered(refusal) || kind === 'reverted' || kind === 'unknownBlock') return refusal
  connection.node.reset()
  const examine = async () =>
    [
      await connection.sync(),
      await connection.getRevision(),
      wasBytes !== undefined && (await connection.needsCallBytes()),
    ] as const
  // A node that refuses everything has nothing to add to its refusal.
  const [now, revision, isBytes] = (await examine().catch(orUnsupported)) ?? []
  if (!now || !revision) return refusal
  if (
    now.networkKey !== networkKey ||
    revision !== transaction.revision ||
    isBytes !== (wasBytes ?? false)
  )
    return new RequestExpiredError(details)
  if (kind === 'unreadable') return new RevisionMismatchError(revision, details)
  return explainShortfall(connection, refusal, transaction)
}
