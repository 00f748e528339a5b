import type { SecurityParameters, SessionClient } from '../../networks/types.js'
import type { AnyAbi, FunctionArgs, FunctionName, Writing } from '../../protocol/abi/types.js'
import { estimateShieldedGas } from '../wallet/estimateShieldedGas.js'
import { type ContractCall, runCall } from './runCall.js'
import type { WriteContractParameters } from './types.js'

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
  return runCall(client, call, { kind: 'read', shielded: true }, ({ request, seal }) =>
    estimateShieldedGas(client, request, seal(security)),
  )
}
