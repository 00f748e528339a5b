import { toPlainType } from '@shieldkit/viem-shielded/internal'
import type { AbiParameter } from 'viem'

export const fieldsOf = (parameter: AbiParameter): readonly AbiParameter[] =>
  'components' in parameter ? parameter.components : []

/** The type of an array's elements, or `undefined` if this is no array. */
export function elementOf(parameter: AbiParameter): AbiParameter | undefined {
  const { type } = parameter
  return type.endsWith(']')
    ? { ...parameter, type: type.slice(0, type.lastIndexOf('[')) }
    : undefined
}

/** A parameter as viem can code it: with no shielded type, and no names, so a struct is a list. */
export function toPlainParameter(parameter: AbiParameter): AbiParameter {
  const type = toPlainType(parameter.type).replace('function', 'bytes24')
  return 'components' in parameter
    ? { type, components: parameter.components.map(toPlainParameter) }
    : { type }
}
