import { formatValues } from '@shieldkit/evm/internal'
import { type AbiParameter, encodeAbiParameters, type Hex } from 'viem'
import { toPlainParameter } from '../vm/parameters.js'
import { getWordType, type Value } from './words.js'

export type Callable = { selector: Hex; inputs: readonly AbiParameter[] }

/** Most functions take only such words, which are many times faster to encode here than in viem. */
function encodeWord({ type }: AbiParameter, value: Value | undefined): string | undefined {
  if (typeof value === 'object' || value === undefined || !getWordType(type)) return undefined
  if (typeof value !== 'string')
    return BigInt.asUintN(256, BigInt(value)).toString(16).padStart(64, '0')
  return type.endsWith('address')
    ? value.slice(2).padStart(64, '0')
    : value.slice(2).padEnd(64, '0')
}

export function encodeCall({ selector, inputs }: Callable, args: readonly Value[]): Hex {
  const words = inputs.map((input, at) => encodeWord(input, args[at]))
  if (!words.includes(undefined)) return `${selector}${words.join('')}`
  return `${selector}${encodeAbiParameters(inputs.map(toPlainParameter), args).slice(2)}`
}

export const formatArguments = (inputs: readonly AbiParameter[], args: readonly Value[]): string =>
  formatValues(inputs.map(toPlainParameter), args)
