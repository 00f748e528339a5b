import { type BlockTag, type Hex, numberToHex } from 'viem'
import { readRevert } from '../../actions/contract/revert.js'
import { isUnanswered, toNodeError } from '../../endpoint/errors.js'
import { isFailure, readFailure } from '../../endpoint/failures.js'
import {
  RequestExpiredError,
  ResponseAuthenticationError,
  RevisionMismatchError,
} from '../../errors/node.js'
import type { BlockOptions, PlaintextRequest, SealOptions } from '../../networks/types.js'
import { tryOpen } from '../../protocol/seismic/open.js'
import { tryOpenEnvelope } from '../../protocol/seismic/openEnvelope.js'
import { serializeTransaction } from '../../protocol/seismic/serializeTransaction.js'
import { toRpcParameter } from '../../protocol/seismic/toRpcParameter.js'
import { createAccountView } from '../../transactions/accountView.js'
import { getRetryDelay, sleep } from '../../utils/sleep.js'
import type { Connection, NodeState, PricedRequest, SignedRequest } from './connection.js'
import { explainRefusal } from './refusal.js'

type ReadMethod = 'eth_call' | 'eth_estimateGas'
type ReadRequest = Omit<PlaintextRequest, 'to'> &
  Pick<PricedRequest, 'to' | 'signal'> &
  BlockOptions

const readGas = 30_000_000n
/** How often a silent signer signs a read that met a lagging node, and one that got no answer. */
const attempts = { stale: 12, unanswered: 3 }

function openAnswer({ node }: Connection, sealed: Hex, signed: SignedRequest): Hex {
  const { keys, metadata, networkKey, transaction } = signed
  const unwrapped = tryOpenEnvelope(keys.responseKey, sealed, metadata)
  if (unwrapped) node.envelopeKeys.add(networkKey)
  if (unwrapped) return unwrapped
  // A bare `0x` has no tag, so anyone on the path could cut an answer down to it.
  if (sealed === '0x' && (transaction.revision === 4 || node.envelopeKeys.has(networkKey)))
    throw new ResponseAuthenticationError()
  const opened = tryOpen([keys.responseKey], sealed, metadata)
  if (opened) return opened
  // Revision 1 answers under the request key. So would a proxy that echoes the request.
  const isOlder = sealed !== transaction.input && tryOpen([keys.requestKey], sealed, metadata)
  throw isOlder
    ? new RevisionMismatchError(transaction.revision)
    : new ResponseAuthenticationError()
}

function getBlock({ blockNumber, blockTag = 'latest' }: BlockOptions): Hex | BlockTag {
  return blockNumber === undefined ? blockTag : numberToHex(blockNumber)
}

/**
 * A read names its block after a receipt, so that a lagging node refuses it. It does so too if a
 * write may be mined while its prompt is open, because sanvil would then refuse the read's nonce.
 */
function needsBlockNumber(connection: Connection, { nonce }: NodeState): boolean {
  const { endpoint, prompts, publicClient, address } = connection
  if (endpoint.freshReads.needsBlockNumber()) return true
  return prompts && createAccountView(publicClient, address).sender.getHolder(nonce) !== undefined
}

/** Signs a read and sends it once: two answers under one key and nonce would give each other away. */
async function readOnce(
  connection: Connection,
  state: NodeState,
  method: ReadMethod,
  request: ReadRequest,
  options: SealOptions,
): Promise<Hex> {
  // A read with a price must be able to pay for its whole limit, and one with none is free.
  const { gas = readGas, gasPrice = 0n } = request
  const isNumbered = getBlock(request) === 'latest' && needsBlockNumber(connection, state)
  const block = isNumbered ? numberToHex(state.head.number) : getBlock(request)
  const isBytes = await connection.needsCallBytes()
  const twin = { ...request, gas, gasPrice, signedRead: true }
  const signed = await connection.sealAndSign(twin, state, options)
  const parameter = isBytes
    ? serializeTransaction(signed.transaction, signed.signature)
    : toRpcParameter(signed)
  const answer = await state.head.sendOnce<Hex>(method, [parameter, block]).catch(async (error) => {
    const revert = readRevert(error, (data) => openAnswer(connection, data, signed))
    if (revert) throw revert
    if (isNumbered && isFailure(error, 'unknownBlock'))
      throw new RequestExpiredError('The node is behind the chain.')
    if (isFailure(error, 'nonceUsed', 'nonceTooHigh') && request.nonce === undefined)
      throw new RequestExpiredError(readFailure(error).details)
    throw await explainRefusal(toNodeError(error), connection, signed, isBytes)
  })
  return method === 'eth_call' ? openAnswer(connection, answer, signed) : answer
}

/**
 * A signed read. A silent signer starts from its last look at the node, and signs afresh if that
 * proves stale. A wallet that prompts is asked only once, so it always looks first.
 */
export async function read(
  connection: Connection,
  method: ReadMethod,
  request: ReadRequest,
  options: SealOptions,
  known?: NodeState | undefined,
): Promise<Hex> {
  const { endpoint, node, prompts } = connection
  const { encryptionNonce, recentBlockHash, expiresAtBlock, blocksWindow } = options
  const mayRepeat = !prompts && (encryptionNonce ?? recentBlockHash ?? expiresAtBlock) === undefined
  const mayReuse =
    mayRepeat && blocksWindow === undefined && !endpoint.freshReads.needsBlockNumber()
  let state = known ?? (mayReuse ? connection.recent() : undefined)
  const readAt = getBlock(request)
  // A look that began before the last receipt could be older than that receipt.
  const look = () =>
    mayReuse && readAt === 'latest'
      ? connection.syncForReads()
      : connection.sync({ readAt, checksKey: false })
  for (let attempt = 1; ; attempt++) {
    const current = state ?? (await look())
    try {
      return await readOnce(connection, current, method, request, options)
    } catch (error) {
      // Empty calldata is not sealed, so there a changed network key shows only in the answer.
      const isUnopened = error instanceof ResponseAuthenticationError && attempt === 1
      if (isUnopened) node.reset()
      const isStale = error instanceof RequestExpiredError
      const limit = isStale ? attempts.stale : isUnanswered(error) ? attempts.unanswered : 0
      if (!mayRepeat || !(isUnopened || attempt < limit)) throw error
      if (attempt > 1) await sleep(getRetryDelay(endpoint.retryDelay / 4, Math.min(attempt, 4)))
      state = undefined
    }
  }
}
