import { type Abi, type AbiFunction, getAbiItem } from 'viem'
import { InvalidParameterError } from '../errors/usage.js'
import { formatTypes, toPlainParameters } from './shieldedTypes.js'

function chooseOverload(overloads: AbiFunction[], args: readonly unknown[]): AbiFunction[] {
  const twins = overloads.map((item) => ({ ...item, inputs: toPlainParameters(item.inputs) }))
  try {
    const { inputs } = getAbiItem({ abi: twins, name: twins[0]?.name ?? '', args }) as AbiFunction
    // `f(uint256)` and `f(suint256)` take the same arguments, so both may be left.
    return overloads.filter(
      (item) => formatTypes(toPlainParameters(item.inputs)) === formatTypes(inputs),
    )
  } catch {
    return overloads
  }
}

/** Finds the function that a name and its arguments mean. It never guesses between overloads. */
export function findFunction(abi: Abi, name: string, args: readonly unknown[]): AbiFunction {
  const signature = (item: AbiFunction) => name + formatTypes(item.inputs)
  const functions = abi.filter((item) => item.type === 'function').filter((f) => f.name === name)
  const named = [...new Map(functions.map((item) => [signature(item), item])).values()]
  if (named.length === 0)
    throw new InvalidParameterError(
      `The ABI has no function "${name}". Check the name and the ABI.`,
    )
  const sized = named.filter((item) => item.inputs.length === args.length)
  const matches = sized.length > 1 ? chooseOverload(sized, args) : sized
  if (matches[0] && matches.length === 1) return matches[0]
  throw new InvalidParameterError(
    matches.length > 0
      ? `The arguments fit ${matches.map(signature).join(' and ')}. Pass an ABI with only one.`
      : `Got ${args.length} arguments. Pass those of ${named.map(signature).join(' or ')}.`,
  )
}
