import type { Abi, AbiFunction, AbiParameter } from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import { tryEncode } from './encodeArguments.js'
import { everyValue } from './everyValue.js'
import { formatTypes } from './shieldedTypes.js'

/** Whether a value has the type inferred for it: an integer is a number up to 48 bits. */
function hasInferredType(type: string, value: unknown): boolean {
  const [isInteger, bits] = /int(\d*)/.exec(type) ?? []
  return !isInteger || typeof value === (Number(bits || 256) > 48 ? 'bigint' : 'number')
}

function haveInferredTypes(inputs: readonly AbiParameter[], args: readonly unknown[]): boolean {
  return everyValue(inputs, args, hasInferredType)
}

/**
 * Finds the function that a name and its arguments mean. It never guesses between overloads, as
 * viem's `getAbiItem` does for integers of two widths, or a struct whose fields are out of order.
 */
export function findFunction(abi: Abi, name: string, args: readonly unknown[]): AbiFunction {
  const signature = (item: AbiFunction) => name + formatTypes(item.inputs)
  const functions = abi.filter((f): f is AbiFunction => f.type === 'function' && f.name === name)
  let matches = [...new Map(functions.map((item) => [signature(item), item])).values()]
  for (const fits of [tryEncode, haveInferredTypes]) {
    const fitting = matches.filter((item) => matches.length > 1 && fits(item.inputs, args))
    if (fitting.length === 0) break
    matches = fitting
  }
  if (matches[0] && matches.length === 1) return matches[0]
  throw new InvalidParameterError(
    matches[0]
      ? `The arguments don't single out one of ${matches.map(signature).join(', ')}. Check them, or pass an ABI with only one.`
      : `The ABI has no function "${name}". Check the name and the ABI.`,
  )
}
