import type { ObservedCall } from '@shieldkit/viem-shielded'
import { type AbiParameter, type Hex, hexToBytes } from 'viem'

/** The text that bytes hold, if they are UTF-8 with no control or invisible characters. */
function readText(bytes: Hex): string | undefined {
  try {
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(
      hexToBytes(bytes),
    )
    return /^[\P{C}\n\t]+$/u.test(text) ? text : undefined
  } catch {
    return undefined
  }
}

/** A value as one would write it in Solidity. */
function formatValue(value: unknown, parameter: AbiParameter | undefined): string {
  const type = parameter?.type ?? ''
  const components = parameter && 'components' in parameter ? parameter.components : []
  if (Array.isArray(value)) {
    const element = type.endsWith(']') && { type: type.replace(/\[\d*\]$/, ''), components }
    return `[${value.map((item, index) => formatValue(item, element || components[index])).join(', ')}]`
  }
  if (typeof value === 'string') {
    const text = type.endsWith('bytes') ? readText(value as Hex) : undefined
    return text === undefined && value.startsWith('0x') ? value : JSON.stringify(text ?? value)
  }
  if (typeof value !== 'object' || value === null) return String(value)
  const fields = Object.entries(value).map(([name, field]) => {
    const component = components.find((each) => each.name === name)
    return `${name}: ${formatValue(field, component)}`
  })
  return `{ ${fields.join(', ')} }`
}

export function formatCall({ functionName, args, abiItem }: ObservedCall): string {
  const values = args.map((arg, index) => formatValue(arg, abiItem.inputs[index]))
  return `${functionName}(${values.join(', ')})`
}

export function formatResult({ result, abiItem: { outputs } }: ObservedCall): string {
  return formatValue(
    result,
    outputs.length > 1 ? { type: 'tuple', components: outputs } : outputs[0],
  )
}
