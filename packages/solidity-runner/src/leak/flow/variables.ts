import { isShielded, isShieldedType } from '@shieldkit/viem-shielded/internal'
import type { AbiParameter, Hex } from 'viem'
import { getWordType, type Value } from '../../fuzz/words.js'
import { elementOf, fieldsOf } from '../../vm/parameters.js'
import { asStruct, type Secrets } from '../secrets.js'
import { readWord, type SecretBytes, toBytesOf, writeBytes } from './secretBytes.js'
import { argumentSource, createSecret, type Variable } from './terms.js'

/** A parameter of such a name is taken to be chosen at random, and so to be past guessing. */
const saltName = /salt|pepper|blind|entropy|seed|nonce/i

const typeAt = (parent: AbiParameter, index: number) =>
  elementOf(parent) ?? (fieldsOf(parent)[index] as AbiParameter)

function isDynamic(parameter: AbiParameter): boolean {
  if (/^(s?bytes|string)$|\[\]/.test(parameter.type) || /^(s?bytes|string)\[/.test(parameter.type))
    return true
  return fieldsOf(parameter).some(isDynamic)
}

/** Finds the secrets in the calldata of a test. */
export function markArguments(
  inputs: readonly AbiParameter[],
  args: readonly Value[],
  data: Uint8Array,
): SecretBytes {
  const marked: SecretBytes = []
  const numberAt = (offset: number) => Number(readWord(data, offset))

  function mark(
    { type, name = '' }: AbiParameter,
    offset: number,
    path: number[],
    wordIndex: number,
    bits: number,
  ) {
    const isBytes = type.startsWith('sbytes')
    const [shift, isSigned] = [isBytes ? 256 - bits : 0, type.startsWith('sint')]
    const variable = {
      path,
      wordIndex,
      bits,
      shift,
      isSigned,
      isWideBytes: type !== 'sbytes' && isBytes && bits >= 128,
    }
    const term = createSecret(
      readWord(data, offset),
      argumentSource,
      saltName.test(name) ? bits : 0,
      variable,
    )
    writeBytes(marked, offset, 32, toBytesOf(term))
  }

  /** Returns where the value's head ends, if it is of a static type. */
  function visit(parameter: AbiParameter, value: Value, offset: number, path: number[]): number {
    if (typeof value !== 'object') {
      const word = getWordType(parameter.type)
      if (!isShieldedType(parameter.type)) return offset + 32
      if (word) mark(parameter, offset, path, 0, word.bits)
      for (let at = 0; !word && at < numberAt(offset); at += 32)
        mark(parameter, offset + 32 + at, path, at / 32, 8 * Math.min(numberAt(offset) - at, 32))
      return offset + 32
    }
    const start = parameter.type.endsWith('[]') ? offset + 32 : offset
    let head = start
    for (const [index, item] of value.entries()) {
      const type = typeAt(parameter, index)
      if (!isDynamic(type)) head = visit(type, item, head, [...path, index])
      else {
        if (isShielded(type)) visit(type, item, start + numberAt(head), [...path, index])
        head += 32
      }
    }
    return head
  }
  visit(asStruct(inputs), args, 4, [])
  return marked
}

/** The word nearest to `word` that a variable can hold. */
export function fitWord({ bits, shift, isSigned }: Variable, word: bigint): bigint {
  const number = (isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, word >> BigInt(shift))
  return BigInt.asUintN(256, number << BigInt(shift))
}

function spliceWord(bytes: string, { wordIndex, bits }: Variable, word: bigint): Hex {
  const digits = word
    .toString(16)
    .padStart(64, '0')
    .slice(0, bits / 4)
  const start = 2 + 64 * wordIndex
  return `0x${bytes.slice(2, start)}${digits}${bytes.slice(start + digits.length)}`
}

/** The secrets with one variable changed. */
export function withVariable(
  inputs: readonly AbiParameter[],
  secrets: Secrets,
  variable: Variable,
  word: bigint,
): Secrets {
  const { args, draws } = secrets
  if (variable.draw !== undefined)
    return {
      args,
      draws: draws.with(variable.draw, spliceWord(draws[variable.draw] ?? '0x', variable, word)),
    }
  function replace(
    parameter: AbiParameter,
    value: Value,
    [index, ...rest]: readonly number[],
  ): Value {
    if (typeof value === 'object' && index !== undefined)
      return value.with(index, replace(typeAt(parameter, index), value[index] as Value, rest))
    const changed = getWordType(parameter.type)?.toValue(word >> BigInt(variable.shift))
    return changed ?? spliceWord(String(value), variable, word)
  }
  return { args: replace(asStruct(inputs), args, variable.path) as Value[], draws }
}
