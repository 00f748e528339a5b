import type { Hash } from 'viem'
import type { SecurityParameters, SessionClient } from '../../networks/types.js'
import type { AnyAbi, FunctionArgs, FunctionName, Writing } from '../../protocol/abi/types.js'
import { sendShieldedTransaction } from '../wallet/sendShieldedTransaction.js'
import { type ContractCall, runCall } from './runCall.js'
import type { ShieldedWriteOptions, WriteContractParameters } from './types.js'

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
  const call: ContractCall & ShieldedWriteOptions<AnyAbi, string> = parameters
  return runCall(client, call, { kind: 'write', shielded: true }, ({ request, seal }) =>
    sendShieldedTransaction(client, request, seal(security)),
  )
}
