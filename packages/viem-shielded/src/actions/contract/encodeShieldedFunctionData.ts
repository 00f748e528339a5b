import type { AbiStateMutability, Hex } from 'viem'
import { encodeCall } from '../../protocol/abi/codec.js'
import type { AnyAbi, FunctionArgs, FunctionCall, FunctionName } from '../../protocol/abi/types.js'

/**
 * viem's `encodeFunctionData` for an ABI with shielded types. The result is plaintext.
 *
 * @example
 * const data = encodeShieldedFunctionData({ abi, functionName: 'shake', args: [2n] })
 */
export function encodeShieldedFunctionData<
  const abi extends AnyAbi,
  name extends FunctionName<abi>,
  const args extends FunctionArgs<abi, AbiStateMutability, name>,
>(parameters: FunctionCall<abi, AbiStateMutability, name, args>): Hex {
  return encodeCall(parameters).data
}
