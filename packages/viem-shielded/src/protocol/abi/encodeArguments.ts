import { type AbiParameter, encodeAbiParameters, type Hex, isHex } from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import { everyValue } from './everyValue.js'
import { formatTypes, toPlainParameters } from './shieldedTypes.js'

/**
 * Whether a value encodes as it reads. viem would take `''` for 0, `undefined` for text, `'abcd'`
 * for four bytes, and round a large number. No one can spot such a mistake in encrypted calldata.
 */
function isExact(type: string, value: unknown): boolean {
  if (typeof value === 'string')
    return type.includes('int')
      ? /^(-?\d+|0x[\da-f]+)$/i.test(value)
      : type === 'string' || (isHex(value) && value.length % 2 === 0)
  const isInteger = typeof value === 'bigint' || Number.isSafeInteger(value)
  return type.includes(isInteger ? 'int' : 'bool')
}

export function tryEncode(
  inputs: readonly AbiParameter[],
  args: readonly unknown[],
): Hex | undefined {
  try {
    const encoded = encodeAbiParameters(toPlainParameters(inputs), args)
    return isHex(encoded) && everyValue(inputs, args, isExact) ? encoded : undefined
  } catch {
    return undefined
  }
}

/** Appends encoded arguments to `prefix`. viem's own errors would quote the values. */
export function appendArguments(
  prefix: Hex,
  inputs: readonly AbiParameter[],
  args: readonly unknown[],
): Hex {
  const encoded = tryEncode(inputs, args)
  if (encoded) return `${prefix}${encoded.slice(2)}`
  const index = inputs.findIndex((input, i) => !tryEncode([input], [args[i]]))
  const wrong = inputs[index]
  throw new InvalidParameterError(
    wrong && inputs.length === args.length
      ? `Argument ${wrong.name || index} is not a valid ${wrong.type}. Check its type and range.`
      : `Got ${args.length} arguments. Pass those of ${formatTypes(inputs)}.`,
  )
}
