import type {
  AnyAbi,
  FunctionArgs,
  FunctionName,
  FunctionResult,
  Writing,
} from '../../abi/types.js'
import type { SessionClient } from '../../clients/types.js'
import type { SecurityParameters } from '../../networks/types.js'
import { estimateShieldedGas } from '../wallet/signedCall.js'
import { readFunction } from './readContract.js'
import { type ContractCall, runCall } from './runCall.js'
import type { WriteContractParameters } from './types.js'

export type SimulateContractReturnType<
  abi extends AnyAbi,
  name extends FunctionName<abi, Writing>,
  args extends FunctionArgs<abi, Writing, name>,
> = {
  result: FunctionResult<abi, Writing, name, args>
  request: WriteContractParameters<abi, name, args>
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
  return { result: result as FunctionResult<abi, Writing, name, args>, request }
}

/**
 * Estimates a write's gas as the account, with its arguments encrypted.
 *
 * @example
 * const gas = await estimateContractGas(client, { abi, address, functionName: 'hit' })
 */
export function estimateContractGas<
  const abi extends AnyAbi,
  name extends FunctionName<abi, Writing>,
  const args extends FunctionArgs<abi, Writing, name>,
>(
  client: SessionClient,
  parameters: WriteContractParameters<abi, name, args>,
  security?: SecurityParameters | undefined,
): Promise<bigint> {
  const call: ContractCall = parameters
  return runCall(client, call, { kind: 'read', shielded: true }, ({ request, watch }) =>
    estimateShieldedGas(client, request, { ...security, ...watch }),
  )
}
