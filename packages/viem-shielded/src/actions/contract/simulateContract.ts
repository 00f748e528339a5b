import type { SecurityParameters, SessionClient } from '../../networks/types.js'
import type {
  AnyAbi,
  FunctionArgs,
  FunctionName,
  FunctionResult,
  Writing,
} from '../../protocol/abi/types.js'
import { readFunction } from './readFunction.js'
import type { WriteContractParameters } from './types.js'

export type SimulateContractReturnType<
  abi extends AnyAbi,
  name extends FunctionName<abi, Writing>,
  args extends FunctionArgs<abi, Writing, name>,
> = {
  result: FunctionResult<abi, Writing, name, args>
  request: WriteContractParameters<abi, name, args> & { functionName: name }
}

/**
 * Tries a write as a signed read. viem's own would send the arguments in the clear.
 *
 * @example
 * const { request } = await simulateContract(client, { abi, address, functionName: 'hit' })
 */
export async function simulateContract<
  const abi extends AnyAbi,
  name extends FunctionName<abi, Writing>,
  const args extends FunctionArgs<abi, Writing, name>,
>(
  client: SessionClient,
  request: WriteContractParameters<abi, name, args>,
  security?: SecurityParameters | undefined,
): Promise<SimulateContractReturnType<abi, name, args>> {
  const result = await readFunction(client, request, security)
  return { result, request } as SimulateContractReturnType<abi, name, args>
}
