import { type Abi, type AbiFunction, decodeAbiParameters, type Hex } from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import { appendArguments } from './encodeArguments.js'
import { findFunction } from './findFunction.js'
import { formatTypes, getSelector, toPlainParameters } from './shieldedTypes.js'
import type { AnyAbi } from './types.js'

/** A call as the actions handle it, once its types have done their work. */
export type UntypedCall = { abi: AnyAbi; functionName: string; args?: unknown }

export type EncodedCall = { abi: Abi; item: AbiFunction; args: readonly unknown[]; data: Hex }

export function checkAbi(abi: AnyAbi): Abi {
  if (Array.isArray(abi)) return abi
  throw new InvalidParameterError("The ABI is not a list. Pass an artifact's `abi` field.")
}

export function encodeCall(call: UntypedCall): EncodedCall {
  const abi = checkAbi(call.abi)
  const args = call.args ?? []
  if (!Array.isArray(args)) throw new InvalidParameterError('Pass the arguments as a list.')
  const item = findFunction(abi, call.functionName, args)
  return { abi, item, args, data: appendArguments(getSelector(item), item.inputs, args) }
}

/** Decodes what a function returned. viem's own errors would quote the data. */
export function decodeResult(item: AbiFunction, data: Hex): unknown {
  if (item.outputs.length === 0) return undefined
  try {
    const values = decodeAbiParameters(toPlainParameters(item.outputs), data)
    return values.length === 1 ? values[0] : values
  } catch {
    throw new InvalidParameterError(
      `The result of "${item.name}" is not ${formatTypes(item.outputs)}. Check the ABI and the address.`,
    )
  }
}
