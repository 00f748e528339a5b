import type { SecurityParameters, SessionClient } from '../../networks/types.js'
import type { AnyAbi, FunctionArgs, FunctionName, Writing } from '../../protocol/abi/types.js'
import {
  type DebugWriteReturnType,
  debugSendShieldedTransaction,
} from '../wallet/debugSendShieldedTransaction.js'
import { type ContractCall, runCall } from './runCall.js'
import type { ShieldedWriteOptions, WriteContractParameters } from './types.js'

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
