import type { Abi, AbiFunction, AbiParameter } from 'viem'
import { InvalidParameterError } from '../errors/usage.js'
import { tryEncode } from './encodeArguments.js'
import { formatTypes } from './shieldedTypes.js'

/** Whether each integer in a value has the type inferred for it: a number up to 48 bits. */
function hasInferredType(parameter: AbiParameter, value: unknown): boolean {
  const [, type] = /(.*)\[/.exec(parameter.type) ?? []
  if (type) return (value as []).every((item) => hasInferredType({ ...parameter, type }, item))
  if ('components' in parameter) return haveInferredTypes(parameter.components, value as object)
  const [isInteger, bits] = /int(\d*)/.exec(parameter.type) ?? []
  if (isInteger) return typeof value === (Number(bits || 256) > 48 ? 'bigint' : 'number')
  return typeof value === (/bool/.test(parameter.type) ? 'boolean' : 'string')
}

function haveInferredTypes(parameters: readonly AbiParameter[], values: object): boolean {
  return parameters.every((parameter, index) =>
    hasInferredType(parameter, values[(Array.isArray(values) ? index : parameter.name) as never]),
  )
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
