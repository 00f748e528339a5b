import type { Abi, AbiFunction, AbiParameter } from 'viem'
import { isShielded, toPlainParameters } from '../protocol/abi/shieldedTypes.js'
import type { AnyAbi } from '../protocol/abi/types.js'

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

/** Whether a function of this name has an input of a shielded type. */
export function hasShieldedParams(abi: AnyAbi, functionName: string): boolean {
  return (abi as Abi).some(
    (item) =>
      item.type === 'function' && item.name === functionName && item.inputs.some(isShielded),
  )
}
