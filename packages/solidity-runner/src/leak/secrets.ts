import { isShielded, isShieldedType } from '@shieldkit/viem-shielded/internal'
import type { AbiParameter, Hex } from 'viem'
import type { Value } from '../fuzz/words.js'
import type { Test } from '../runner/types.js'
import { elementOf, fieldsOf } from '../vm/parameters.js'

/** What varies between runs: all the test's arguments, and the first random numbers that it draws. */
export type Secrets = { args: readonly Value[]; draws: readonly Hex[] }

/** In `@custom:allow-leak`: every random number, or the one that the test draws Nth. */
export const randomTag: RegExp = /^random(-[1-9]\d*)?$/

export const isPublicDraw = ({ allowedChannels }: Test, index: number): boolean =>
  allowedChannels.includes('random') || allowedChannels.includes(`random-${index + 1}`)

const isAllSecret = (parameter: AbiParameter): boolean =>
  isShieldedType(parameter.type) ||
  (parameter.type.startsWith('tuple') && fieldsOf(parameter).every(isAllSecret))

/** A test's parameters, as one struct. */
export const asStruct = (inputs: readonly AbiParameter[]): AbiParameter => ({
  type: 'tuple',
  components: inputs,
})

/**
 * `value` with each secret in it replaced. `other` is walked alongside. An array that holds nothing
 * but secrets is one secret, with its length. In any other, the length is plain.
 */
export function mapSecrets(
  parameter: AbiParameter,
  value: Value,
  replace: (secret: AbiParameter, value: Value, other: Value | undefined) => Value,
  other?: Value,
): Value {
  if (!isShielded(parameter)) return value
  const element = elementOf(parameter)
  if (typeof value !== 'object' || (element && isAllSecret(parameter)))
    return replace(parameter, value, other)
  return value.map((item, at) => {
    const type = element ?? (fieldsOf(parameter)[at] as AbiParameter)
    return mapSecrets(type, item, replace, typeof other === 'object' ? other[at] : undefined)
  })
}

/** The plain parts of `plain`, with the secrets of `secrets`. */
export const withSecrets = (
  inputs: readonly AbiParameter[],
  plain: Value,
  secrets: Value,
): Value[] =>
  mapSecrets(asStruct(inputs), plain, (_, own, other) => other ?? own, secrets) as Value[]
