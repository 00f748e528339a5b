import type { Hash } from 'viem'
import type { SessionClient } from '../../networks/types.js'
import type { AnyAbi, FunctionArgs, FunctionName, Writing } from '../../protocol/abi/types.js'
import { sendTransparent, type TransparentTransaction } from '../wallet/sendTransparent.js'
import { type ContractCall, runCall } from './runCall.js'
import type { TwriteContractParameters } from './types.js'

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
    sendTransparent(client, request as TransparentTransaction),
  )
}
