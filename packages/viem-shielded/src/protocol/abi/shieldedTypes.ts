import { type AbiParameter, type Hex, keccak256, stringToHex } from 'viem'

const shieldedPrefix = /^s(?=u?int|bool|address|bytes)/

type Signed = { name: string; inputs: readonly AbiParameter[] }

/** Shielded values encode as their plain twins. */
export function toPlainParameters(parameters: readonly AbiParameter[]): readonly AbiParameter[] {
  return parameters.map((parameter) => ({
    ...parameter,
    type: parameter.type.replace(shieldedPrefix, ''),
    ...('components' in parameter && { components: toPlainParameters(parameter.components) }),
  }))
}

/** Whether a parameter holds a shielded value, at any depth. */
export function isShielded(parameter: AbiParameter): boolean {
  return 'components' in parameter
    ? parameter.components.some(isShielded)
    : shieldedPrefix.test(parameter.type)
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
  return keccak256(stringToHex(item.name + formatTypes(item.inputs))).slice(0, 10) as Hex
}
