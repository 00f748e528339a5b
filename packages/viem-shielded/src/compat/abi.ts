import type { Abi, AbiFunction, AbiParameter, AbiStateMutability, Hex } from 'viem'
import { encodeShieldedFunctionData } from '../actions/contract/encodeShieldedFunctionData.js'
import { isShielded, toPlainParameters } from '../protocol/abi/shieldedTypes.js'
import type { AnyAbi, FunctionArgs, FunctionCall, FunctionName } from '../protocol/abi/types.js'

function remap(parameter: AbiParameter): AbiParameter & { shielded: boolean } {
  return {
    ...(toPlainParameters([parameter])[0] as AbiParameter),
    ...('components' in parameter && { components: parameter.components.map(remap) }),
    shielded: isShielded(parameter),
  }
}

/** A function with plain types for its shielded inputs, each marked with `shielded`. */
export function remapSeismicAbiInputs(item: AbiFunction): AbiFunction {
  return { ...item, inputs: item.inputs.map(remap) }
}

/** `encodeShieldedFunctionData`, for the parameters of a whole write. It ignores the others. */
export function getPlaintextCalldata<
  const abi extends AnyAbi,
  name extends FunctionName<abi>,
  const args extends FunctionArgs<abi, AbiStateMutability, name>,
>(parameters: FunctionCall<abi, AbiStateMutability, name, args> & Record<string, unknown>): Hex {
  return encodeShieldedFunctionData<abi, name, args>(parameters)
}

/** Whether a function of this name has an input of a shielded type. */
export function hasShieldedParams(abi: AnyAbi, functionName: string): boolean {
  return (abi as Abi).some(
    (item) =>
      item.type === 'function' && item.name === functionName && item.inputs.some(isShielded),
  )
}
