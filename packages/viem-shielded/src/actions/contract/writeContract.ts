import type { Hash } from 'viem'
import type { AnyAbi, FunctionArgs, FunctionName, Writing } from '../../abi/types.js'
import type { SessionClient } from '../../clients/types.js'
import type { SecurityParameters } from '../../networks/types.js'
import {
  type DebugWriteReturnType,
  debugSendShieldedTransaction,
} from '../wallet/sendShieldedTransaction.js'
import { sendTransaction, type TransparentTransaction } from '../wallet/sendTransaction.js'
import { type ContractCall, runCall } from './runCall.js'
import type {
  ShieldedWriteOptions,
  TwriteContractParameters,
  WriteContractParameters,
} from './types.js'

/**
 * Writes to a contract, always with the function and its arguments encrypted.
 *
 * @example
 * const hash = await writeContract(client, { abi, address, functionName: 'shake', args: [2n] })
 */
export async function writeContract<
  const abi extends AnyAbi,
  name extends FunctionName<abi, Writing>,
  const args extends FunctionArgs<abi, Writing, name>,
>(
  client: SessionClient,
  parameters: WriteContractParameters<abi, name, args>,
  security?: SecurityParameters | undefined,
): Promise<Hash> {
  return (await dwriteContract(client, parameters, security)).txHash
}

/**
 * Sends a shielded write, and also returns it before and after sealing.
 *
 * @example
 * const { shieldedTx, txHash } = await dwriteContract(client, { abi, address, functionName: 'hit' })
 */
export function dwriteContract<
  const abi extends AnyAbi,
  name extends FunctionName<abi, Writing>,
  const args extends FunctionArgs<abi, Writing, name>,
>(
  client: SessionClient,
  parameters: WriteContractParameters<abi, name, args>,
  security?: SecurityParameters | undefined,
): Promise<DebugWriteReturnType> {
  const call: ContractCall & ShieldedWriteOptions<AnyAbi, string> = parameters
  return runCall(client, call, { kind: 'write', shielded: true }, ({ request, watch }) =>
    debugSendShieldedTransaction(client, request, { ...security, ...watch }),
  )
}

/**
 * Writes to a contract with an ordinary transaction. Every argument is public, shielded ones too.
 *
 * @example
 * const hash = await twriteContract(client, { abi, address, functionName: 'hit' })
 */
export function twriteContract<
  const abi extends AnyAbi,
  name extends FunctionName<abi, Writing>,
  const args extends FunctionArgs<abi, Writing, name>,
>(client: SessionClient, parameters: TwriteContractParameters<abi, name, args>): Promise<Hash> {
  const call: ContractCall = parameters
  return runCall(client, call, { kind: 'write', shielded: false }, ({ request }) =>
    sendTransaction(client, request as TransparentTransaction),
  )
}
