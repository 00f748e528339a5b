import type { Hash } from 'viem'
import type { SecurityParameters, SessionClient } from '../../networks/types.js'
import type { AnyAbi, FunctionArgs, FunctionName, Writing } from '../../protocol/abi/types.js'
import { dwriteContract } from './dwriteContract.js'
import type { WriteContractParameters } from './types.js'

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
