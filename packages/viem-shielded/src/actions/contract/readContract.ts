import type { AnyAbi, FunctionArgs, FunctionName, Reading } from '../../abi/types.js'
import type { SessionClient } from '../../clients/types.js'
import type { SecurityParameters } from '../../networks/types.js'
import { signedCall } from '../wallet/signedCall.js'
import { type ContractCall, runCall } from './runCall.js'
import type { ReadContractParameters, ReadContractReturnType, ReadOptions } from './types.js'

/** A signed read of any function, whether or not it is a view. */
export function readFunction(
  client: SessionClient,
  parameters: ContractCall & ReadOptions,
  security: SecurityParameters | undefined,
): Promise<unknown> {
  return runCall(client, parameters, { kind: 'read', shielded: true }, async (step) => {
    const { data = '0x' } = await signedCall(client, step.request, { ...security, ...step.watch })
    return step.decode(data)
  })
}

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
  return readFunction(client, parameters, security) as Promise<
    ReadContractReturnType<abi, name, args>
  >
}
