import {
  type Estimate,
  type Execution,
  estimateGas,
  type Message,
  max,
  min,
} from '@shieldkit/evm/internal'
import { type Address, decodeErrorResult, type Hex } from 'viem'
import type { BlockRef, StateAtBlock } from '../chain/chain.js'
import { createDebugOutput } from '../chain/debugOutput.js'
import { codes, RpcError, refuse } from '../errors.js'
import { limits, maxGas } from '../policy/limits.js'
import { Tracer } from '../trace/tracer.js'
import type { TransactionRequest } from './transactionRequest.js'
import type { Node } from './types.js'

/** The message to simulate for a request. The network has already decided who the sender is. */
export function toMessage(node: Node, request: TransactionRequest & { from: Address }): Message {
  const { from, to, data, value, accessList, authorizationList } = request
  const { gasLimit } = node.chain.nextBlock
  const defaultGas = gasLimit < maxGas ? gasLimit : limits.unlimitedCallGas
  const gas = min(request.gas ?? defaultGas, min(max(gasLimit, limits.callGas), maxGas))
  const gasPrice = request.gasPrice ?? request.maxFeePerGas
  const tip = request.gasPrice === undefined ? (request.maxPriorityFeePerGas ?? 0n) : undefined
  const surcharge = node.chain.network.getSurcharge?.(data)
  return { from, to, data, value, gas, gasPrice, tip, accessList, authorizationList, surcharge }
}

/** Runs a call, and logs what it prints. */
export async function call(node: Node, message: Message, ref: BlockRef): Promise<Execution> {
  const { chain, config } = node
  // Apps and clients expect some of their calls to fail, so a call never logs its tree.
  const inspector = createDebugOutput({ ...config, verbose: false })
  const execution = await chain.simulate(await chain.stateAt(ref), { ...message, inspector })
  chain.log(inspector?.getLines('call', execution) ?? [])
  return execution
}

/** Estimates gas. An estimate that fails is logged, since its transaction will never be sent. */
export async function estimate(node: Node, message: Message, ref: BlockRef): Promise<Estimate> {
  const inspector = createDebugOutput(node.config)
  const { chain } = node
  const target = await chain.stateAt(ref)
  const tracer = chain.traces && new Tracer(target.state, inspector)
  const result = await estimateOn(node, { ...message, inspector: tracer ?? inspector }, target)
  if (!result.execution.error) return result
  chain.log(inspector?.getLines('gas estimate', result.execution) ?? [])
  await tracer?.locateFailure(result.execution, (inspector) =>
    chain.simulate(target, { ...message, gas: result.gas, inspector }),
  )
  chain.traces?.addFailedEstimate(tracer?.finish(target.state), target.block.timestampMs)
  return result
}

export async function estimateSilently(
  node: Node,
  message: Message,
  ref: BlockRef,
): Promise<Estimate> {
  return estimateOn(node, message, await node.chain.stateAt(ref))
}

function estimateOn({ chain }: Node, message: Message, target: StateAtBlock): Promise<Estimate> {
  const capped = { ...message, gas: min(message.gas, chain.nextBlock.gasLimit) }
  return estimateGas(capped, (attempt) => chain.simulate(target, attempt))
}

function describeRevert(data: Hex): string {
  try {
    const { errorName, args } = decodeErrorResult({ abi: [], data }) as {
      errorName: string
      args: readonly unknown[]
    }
    return errorName === 'Error' ? `: ${args[0]}` : `: panic 0x${Number(args[0]).toString(16)}`
  } catch {
    return ''
  }
}

/** Throws a failed execution as Ethereum nodes do, with its revert data in the clear. */
export function throwFailure({ error, output }: Execution): never {
  if (error !== 'revert') refuse(`execution halted: ${error}`)
  throw new RpcError(codes.reverted, `execution reverted${describeRevert(output)}`, output)
}
