import { type Client, type Hex, numberToHex } from 'viem'
import { toNodeError } from '../../endpoint/errors.js'
import { getFullEndpoint } from '../../endpoint/getEndpoint.js'
import { InvalidParameterError } from '../../errors/usage.js'
import type { AnyAbi, FunctionArgs, FunctionName, Reading } from '../../protocol/abi/types.js'
import { checkOptions, type Overrides, rejectUnsupported } from '../../wallet/checkOptions.js'
import { readRevert } from './revert.js'
import { type ContractCall, runCall } from './runCall.js'
import type { ReadContractReturnType, TreadContractParameters, TreadOptions } from './types.js'

/**
 * Reads a contract in the clear, with no signature. `msg.sender` is the zero address.
 *
 * @example
 * const strength = await treadContract(client, { abi, address, functionName: 'getShellStrength' })
 */
export function treadContract<
  const abi extends AnyAbi,
  name extends FunctionName<abi, Reading>,
  const args extends FunctionArgs<abi, Reading, name>,
>(
  client: Client,
  parameters: TreadContractParameters<abi, name, args>,
): Promise<ReadContractReturnType<abi, name, args>> {
  const call: ContractCall & TreadOptions & Overrides = parameters
  return runCall(client, call, { kind: 'read', shielded: false }, async ({ request, decode }) => {
    const { to, data, gas, blockNumber, blockTag = 'latest' } = request
    if (request.account)
      throw new InvalidParameterError('A transparent read has no account. Use a signed read.')
    rejectUnsupported('A transparent read', request, ['authorizationList', 'value'])
    checkOptions(client, request)
    const block = blockNumber === undefined ? blockTag : numberToHex(blockNumber)
    const message = { to, data, ...(gas !== undefined && { gas: numberToHex(gas) }) }
    const output = await getFullEndpoint(client)
      .request({ method: 'eth_call', params: [message, block] })
      .catch((error) => Promise.reject(readRevert(error) ?? toNodeError(error)))
    return decode(output as Hex) as ReadContractReturnType<abi, name, args>
  })
}
