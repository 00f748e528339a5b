import { type AbiParameter, decodeAbiParameters, type Hex, toFunctionSelector } from 'viem'
import { toBytes } from './abi.js'
import type { Contracts } from './Contracts.js'
import { formatValue, toPlainParameter, toSignature } from './formatValue.js'

const panics: Record<number, string> = {
  0: 'generic panic',
  1: 'assertion failed',
  17: 'arithmetic underflow or overflow',
  18: 'division or modulo by zero',
  33: 'failed to convert value into enum type',
  34: 'storage byte array incorrectly encoded',
  49: 'called `.pop()` on an empty array',
  50: 'array out-of-bounds access',
  65: 'memory allocation error',
  81: 'call to a zero-initialized variable of internal function type',
}

function tryDecode(parameters: readonly AbiParameter[], data: Hex) {
  try {
    return decodeAbiParameters(parameters.map(toPlainParameter), `0x${data.slice(10)}`)
  } catch {
    return undefined
  }
}

/** The bytes of the message in `Error(string)` or `CheatcodeError(string)`. */
export function readMessage(data: Hex): Hex | undefined {
  if (!/^0x(08c379a0|eeaa9e6f)/.test(data)) return undefined
  return tryDecode([{ type: 'bytes' }], data)?.[0] as Hex | undefined
}

const toText = (data: Hex) => Buffer.from(toBytes(data)).toString()

/** Revert data in words: a message, a panic or a custom error with its arguments. */
export function describeRevert(data: Hex, contracts: Contracts): string {
  if (data === '0x') return 'EvmError: Revert'
  const message = readMessage(data)
  if (message) return toText(message)
  if (data.startsWith('0x4e487b71') && data.length === 74) {
    const code = Number(`0x${data.slice(10)}`)
    return `panic: ${panics[code] ?? 'unknown code'} (0x${code.toString(16).padStart(2, '0')})`
  }
  for (const item of contracts.all.flatMap(({ abi }) => abi)) {
    if (item.type !== 'error' || !data.startsWith(toFunctionSelector(toSignature(item)))) continue
    const values = item.inputs.length > 0 ? tryDecode(item.inputs, data) : []
    if (values)
      return `${item.name}(${item.inputs.map((input, at) => formatValue(input, values[at])).join(', ')})`
  }
  if (/^[ -~]+$/.test(toText(data))) return toText(data)
  return `custom error ${data.slice(0, 10)}${data.length > 10 ? `: ${data.slice(10)}` : ''}`
}

/** Why a call failed, whether it reverted or halted. */
export function describeFailure(
  { error, output }: { error: string | undefined; output: Hex },
  contracts: Contracts,
): string {
  if (error === 'revert' || error === undefined) return describeRevert(output, contracts)
  return error.startsWith('vm.') ? error : `EvmError: ${error}`
}
