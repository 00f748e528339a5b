import { type Hex, numberToHex } from 'viem'
import {
  NodeUnreachableError,
  RequestExpiredError,
  ResponseAuthenticationError,
  RevisionMismatchError,
} from '../../errors/node.js'
import type { BlockOptions, PlaintextRequest, SealOptions } from '../../networks/types.js'
import { tryOpen } from '../../protocol/seismic/open.js'
import { toRpcParameter } from '../../protocol/seismic/toRpcParameter.js'
import { readRevert } from '../../utils/revert.js'
import type { Connection, PricedRequest, SignedRequest } from './connection.js'
import type { NodeState } from './nodeState.js'
import { explainRefusal } from './refusal.js'

type ReadMethod = 'eth_call' | 'eth_estimateGas'
type ReadRequest = Omit<PlaintextRequest, 'to'> & Pick<PricedRequest, 'to'> & BlockOptions

const readGas = 30_000_000n

function openResponse(sealed: Hex, { keys, metadata, transaction }: SignedRequest): Hex {
  const opened = tryOpen([keys.responseKey], sealed, metadata)
  if (opened) return opened
  // Revision 1 answers under the request key. So would a proxy that echoes the request.
  const isOlder = sealed !== transaction.input && tryOpen([keys.requestKey], sealed, metadata)
  throw isOlder
    ? new RevisionMismatchError(transaction.revision)
    : new ResponseAuthenticationError()
}

/** Signs a read and sends it once: two answers under one key and nonce would give each other away. */
export async function readOnce(
  connection: Connection,
  state: NodeState,
  method: ReadMethod,
  request: ReadRequest,
  options: SealOptions,
): Promise<Hex> {
  const { gas = readGas, blockNumber, blockTag = 'latest' } = request
  // A read is free, but a node may still check that its sender could pay.
  const affordable = state.balance >= gas * state.gasPrice + (request.value ?? 0n)
  const gasPrice = request.gasPrice ?? (affordable ? state.gasPrice : 0n)
  const twin = { ...request, gas, gasPrice, signedRead: true }
  const signed = await connection.sealAndSign(twin, state, options)
  const block = blockNumber === undefined ? blockTag : numberToHex(blockNumber)
  const answer = await state
    .rpc<Hex>(method, [toRpcParameter(signed), block], true)
    .catch(async (error) => {
      const revert = readRevert(error, (data) => openResponse(data, signed))
      throw revert ?? (await explainRefusal(error, connection, state, signed))
    })
  return method === 'eth_call' ? openResponse(answer, signed) : answer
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
): Promise<Hex> {
  const mayRepeat = !connection.prompts && options.encryptionNonce === undefined
  const recent = mayRepeat && options.blocksWindow === undefined && connection.recent()
  try {
    return await readOnce(connection, recent || (await connection.sync()), method, request, options)
  } catch (error) {
    // Empty calldata is not sealed, so there a changed network key shows only in the answer.
    const suspects = recent ? [NodeUnreachableError, ResponseAuthenticationError] : []
    const stale = [RequestExpiredError, ...suspects].some((kind) => error instanceof kind)
    if (!mayRepeat || !stale) throw error
    return readOnce(connection, await connection.sync(), method, request, options)
  }
}
