import { type AbiParameter, getAddress } from 'viem'

export const fieldsOf = (parameter: AbiParameter): readonly AbiParameter[] =>
  'components' in parameter ? parameter.components : []

/** The type of an array's elements, or `undefined` if this is no array. */
export function elementOf(parameter: AbiParameter): AbiParameter | undefined {
  const type = parameter.type.replace(/\[\d*\]$/, '')
  return type === parameter.type ? undefined : { ...parameter, type }
}

export const isShieldedType = (type: string): boolean => /^s(u?int|bool|address|bytes)/.test(type)

/** A parameter as viem can code it: with no shielded type, and no names, so a struct is a list. */
export function toPlainParameter(parameter: AbiParameter): AbiParameter {
  const type = isShieldedType(parameter.type) ? parameter.type.slice(1) : parameter.type
  if (type.startsWith('function')) return { type: type.replace('function', 'bytes24') }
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

/** A value as Solidity would have it. A struct's value is a list of its fields. */
export function formatValue(parameter: AbiParameter, value: unknown): string {
  if (Array.isArray(value)) {
    const element = elementOf(parameter)
    if (element) return `[${value.map((item) => formatValue(element, item)).join(', ')}]`
    return `(${fieldsOf(parameter)
      .map((field, at) => formatValue(field, value[at]))
      .join(', ')})`
  }
  if (parameter.type === 'string') return JSON.stringify(value)
  return parameter.type.endsWith('address') ? getAddress(String(value)) : String(value)
}
