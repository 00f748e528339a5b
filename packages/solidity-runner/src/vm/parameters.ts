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

export const isShieldedType = (type: string): boolean => /^s(u?int|bool|address|bytes)/.test(type)

/** A parameter as viem can code it: with no shielded type, and no names, so a struct is a list. */
export function toPlainParameter(parameter: AbiParameter): AbiParameter {
  const plain = isShieldedType(parameter.type) ? parameter.type.slice(1) : parameter.type
  const type = plain.replace('function', 'bytes24')
  return 'components' in parameter
    ? { type, components: parameter.components.map(toPlainParameter) }
    : { type }
}

function toTypeName(parameter: AbiParameter): string {
  return parameter.type.replace('tuple', () => `(${fieldsOf(parameter).map(toTypeName)})`)
}

export function toSignature(item: { name: string; inputs: readonly AbiParameter[] }): string {
  return `${item.name}(${item.inputs.map(toTypeName)})`
}
