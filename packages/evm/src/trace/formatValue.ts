import { type AbiParameter, type Address, getAddress } from 'viem'

/** Names for addresses, which are lower case. A `Map` will do. */
export type Labels = {
  get(address: Address): string | undefined
  /** Whether the name stands for this address alone, so that the address need not follow it. */
  isUnique?(address: Address): boolean
}

/**
 * Keeps a contract's text from steering the terminal that shows it. Tabs, line breaks and colours
 * stay.
 */
export function escapeControls(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
  return text.replace(/(?!\t|\n|\x1b\[[\d;]*m)\p{Cc}/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  })
}

/** Such as `1.5e18`. Digits past `precision` are cut off. */
export function toScientific(value: bigint, precision: number = Number.POSITIVE_INFINITY): string {
  const digits = String(value < 0n ? -value : value)
  const fraction = digits.slice(1, precision).replace(/0+$/, '')
  return `${value < 0n ? '-' : ''}${digits[0]}${fraction && `.${fraction}`}e${digits.length - 1}`
}

/** A decoded ABI value, as forge shows it in a trace. A tuple's value must be a list. */
export function formatValue(parameter: AbiParameter, value: unknown, labels?: Labels): string {
  const { type } = parameter
  if (type.endsWith(']')) {
    const item = { ...parameter, type: type.slice(0, type.lastIndexOf('[')) }
    return `[${(value as unknown[]).map((each) => formatValue(item, each, labels)).join(', ')}]`
  }
  if ('components' in parameter)
    return `(${formatValues(parameter.components, value as unknown[], labels)})`
  if (type === 'string') return escapeControls(JSON.stringify(value))
  if (type === 'address') {
    const address = getAddress(value as Address)
    const key = address.toLowerCase() as Address
    const label = labels?.get(key)
    if (!label) return address
    return escapeControls(label) + (labels?.isUnique?.(key) ? '' : `: [${address}]`)
  }
  const isLarge = /^u?int/.test(type) && Math.abs(Number(value)) >= 10_000
  return isLarge ? `${value} [${toScientific(BigInt(value as bigint), 4)}]` : String(value)
}

export function formatValues(
  parameters: readonly AbiParameter[],
  values: readonly unknown[],
  labels?: Labels,
): string {
  return parameters.map((each, index) => formatValue(each, values[index], labels)).join(', ')
}
