import { getCustomError, type ObservedCall } from '@shieldkit/viem-shielded'
import { type AbiParameter, type Hex, hexToBytes, type Log, parseEventLogs } from 'viem'
import { toMessage } from '../utils/classifyError.js'
import { fieldsOf } from '../utils/fieldsOf.js'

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

function formatWithArgs(name: string, args: readonly unknown[], inputs: readonly AbiParameter[]) {
  return `${name}(${args.map((arg, index) => formatValue(arg, inputs[index])).join(', ')})`
}

export function formatCall({ functionName, args, abiItem }: ObservedCall): string {
  return formatWithArgs(functionName, args, abiItem.inputs)
}

/** An error's message leaves out a custom error's arguments, which may be private. This shows them. */
export function formatError({ error, abi }: ObservedCall): string | undefined {
  const custom = error && getCustomError(error, { abi })
  if (!custom) return error && toMessage(error)
  const { errorName, args } = custom
  const item = abi.filter((each) => each.type === 'error').find(({ name }) => name === errorName)
  return `Reverted with ${formatWithArgs(errorName, args, item?.inputs ?? [])}`
}

/** A receipt's logs, in order. Those that the called contract's ABI lacks show only their source. */
export function formatEvents({ abi, address }: ObservedCall, logs: readonly Log[]): string {
  return logs
    .map((log) => {
      const isOwn = log.address.toLowerCase() === address.toLowerCase()
      const [event] = isOwn ? parseEventLogs({ abi, logs: [log] }) : []
      if (!event) return `a log of ${log.address}`
      const { eventName, args = [] } = event
      const item = abi
        .filter((each) => each.type === 'event')
        .find(({ name }) => name === eventName)
      const inputs = item?.inputs ?? []
      const values = Array.isArray(args)
        ? args
        : inputs.map(({ name = '' }) => fieldsOf(args)[name])
      return formatWithArgs(eventName, values, inputs)
    })
    .join(', ')
}

export function formatResult({ result, abiItem: { outputs } }: ObservedCall): string {
  return formatValue(
    result,
    outputs.length > 1 ? { type: 'tuple', components: outputs } : outputs[0],
  )
}
