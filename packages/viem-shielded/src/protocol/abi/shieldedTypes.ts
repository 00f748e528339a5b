import { type AbiParameter, type Hex, toFunctionSelector } from 'viem'

const shieldedPrefix = /^s(?=u?int|bool|address|bytes)/

type Signed = { name: string; inputs: readonly AbiParameter[] }

export const isShieldedType = (type: string): boolean => shieldedPrefix.test(type)

export const toPlainType = (type: string): string => type.replace(shieldedPrefix, '')

/** Shielded values encode as their plain twins. */
export function toPlainParameters(parameters: readonly AbiParameter[]): readonly AbiParameter[] {
  return parameters.map((parameter) => ({
    ...parameter,
    type: toPlainType(parameter.type),
    ...('components' in parameter && { components: toPlainParameters(parameter.components) }),
  }))
}

/** Whether a parameter holds a shielded value, at any depth. */
export function isShielded(parameter: AbiParameter): boolean {
  return 'components' in parameter
    ? parameter.components.some(isShielded)
    : isShieldedType(parameter.type)
}

export function formatTypes(parameters: readonly AbiParameter[]): string {
  const types = parameters.map((parameter) =>
    'components' in parameter
      ? parameter.type.replace('tuple', formatTypes(parameter.components))
      : parameter.type.replace(/^s?u?int\b/, '$&256'),
  )
  return `(${types.join()})`
}

/** Selectors hash the shielded names, as in `shake(suint256)`. */
export function getSelector(item: Signed): Hex {
  return toFunctionSelector(item.name + formatTypes(item.inputs))
}
