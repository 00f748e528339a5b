import { max, min } from '@shieldkit/evm/internal'
import type { Address, TransactionSerializable } from 'viem'
import { refuse } from '../errors.js'
import { limits } from '../policy/limits.js'
import { estimateSilently, toMessage } from './calls.js'
import { expected } from './params.js'
import type { TransactionRequest } from './transactionRequest.js'
import type { Node } from './types.js'

type Request = TransactionRequest & { from: Address }

const typeNames: Record<number, string> = { 0: 'legacy', 1: 'eip2930', 2: 'eip1559', 4: 'eip7702' }

function chooseType({ type, gasPrice, accessList, authorizationList }: Request): number {
  if (authorizationList?.length) return 4
  if (type !== undefined) return type
  if (gasPrice === undefined) return 2
  return accessList ? 1 : 0
}

function chooseFees(request: Request, type: number, chain: Node['chain']) {
  const { nextBaseFee: baseFee, suggestedTip } = chain
  const cap = request.maxFeePerGas ?? request.gasPrice
  if (type < 2) return { gasPrice: cap ?? baseFee + suggestedTip }
  const defaultTip = min(cap ?? suggestedTip, suggestedTip)
  const maxPriorityFeePerGas = request.maxPriorityFeePerGas ?? defaultTip
  const maxFeePerGas = cap ?? baseFee * 2n + maxPriorityFeePerGas
  if (maxPriorityFeePerGas > maxFeePerGas)
    refuse('max priority fee per gas higher than max fee per gas')
  return { maxFeePerGas, maxPriorityFeePerGas }
}

/** A transaction that would fail gets ample gas, and is mined as failed, as on anvil. */
async function chooseGas(node: Node, request: Request): Promise<bigint> {
  const { execution, gas } = await estimateSilently(node, toMessage(node, request), 'pending')
  if (!execution.error) return gas
  // The sender may be unable to pay for all of a very high block limit.
  return min(gas, max(limits.callGas, execution.error === 'revert' ? execution.gasSpent * 2n : 0n))
}

/** Completes a transaction that the node sends for one of its accounts. */
export async function fillTransaction(
  node: Node,
  request: Request,
): Promise<TransactionSerializable> {
  const { chain, config } = node
  const { from, to, data, value, accessList, authorizationList } = request
  const type = chooseType(request)
  if (request.chainId !== undefined && request.chainId !== config.chainId)
    refuse(`invalid chain id: this chain is ${config.chainId}, not ${request.chainId}`)
  if (type === 4 && !to) refuse('an EIP-7702 transaction needs a recipient')
  return {
    type: typeNames[type] ?? expected('type', '0x0, 0x1, 0x2 or 0x4'),
    chainId: config.chainId,
    nonce: request.nonce ?? chain.ledger.pool.nextNonce(chain.ledger.state(), from),
    gas: request.gas ?? (await chooseGas(node, request)),
    to,
    data,
    value,
    ...chooseFees(request, type, chain),
    ...(type > 0 && { accessList }),
    ...(type === 4 && { authorizationList }),
  } as TransactionSerializable
}
