import type { Log } from '@shieldkit/evm/internal'
import { decodeAbiParameters, type Hex, toEventSelector } from 'viem'
import { printDecimal } from '../host/values.js'

const valueTypes = {
  address: 'address',
  bytes32: 'bytes32',
  int: 'int256',
  uint: 'uint256',
  bytes: 'bytes',
  string: 'string',
}

const events = [
  ['log', 'string'],
  ['logs', 'bytes'],
  ...Object.entries(valueTypes).flatMap(([name, type]) => [
    [`log_${name}`, type],
    [`log_named_${name}`, 'string', type],
  ]),
  ...['uint256[]', 'int256[]', 'address[]'].flatMap((type) => [
    ['log_array', type],
    ['log_named_array', 'string', type],
  ]),
  ['log_named_decimal_int', 'string', 'int256', 'uint256'],
  ['log_named_decimal_uint', 'string', 'uint256', 'uint256'],
]

let typesByTopic: Map<Hex | undefined, string[]> | undefined

/** The line that one of ds-test's events prints, such as `log_named_uint`. */
export function decodeLogEvent({ topics, data }: Log): string | undefined {
  typesByTopic ??= new Map(
    events.map(([name, ...types]) => [toEventSelector(`${name}(${types})`), types]),
  )
  const parameters = typesByTopic.get(topics[0])?.map((type) => ({ type }))
  if (!parameters) return undefined
  try {
    const values = decodeAbiParameters(parameters, data)
    const [name, amount, decimals] = values
    if (decimals !== undefined)
      return `${name}: ${printDecimal(amount as bigint, decimals as bigint)}`
    return values.map((each) => (Array.isArray(each) ? `[${each.join(', ')}]` : each)).join(': ')
  } catch {
    return undefined
  }
}
