import type { SecurityParameters, SessionClient } from '../../networks/types.js'
import type { AnyAbi, FunctionArgs, FunctionName, Reading } from '../../protocol/abi/types.js'
import { readFunction } from './readFunction.js'
import type { ReadContractParameters, ReadContractReturnType } from './types.js'

/**
 * Reads a contract as the account. The arguments and the result are always encrypted.
 *
 * @example
 * const kernel = await readContract(client, { abi, address, functionName: 'look' })
 */
export function readContract<
  const abi extends AnyAbi,
  name extends FunctionName<abi, Reading>,
  const args extends FunctionArgs<abi, Reading, name>,
>(
  client: SessionClient,
  parameters: ReadContractParameters<abi, name, args>,
  security?: SecurityParameters | undefined,
): Promise<ReadContractReturnType<abi, name, args>> {
  return readFunction(client.viewer ?? client, parameters, security) as Promise<
    ReadContractReturnType<abi, name, args>
  >
}
