import { decodeAbiParameters, type Hex, hexToString } from 'viem'
import type { Contracts } from './Contracts.js'

/** The bytes of the message in `Error(string)` or `CheatcodeError(string)`. */
export function readMessage(data: Hex): Hex | undefined {
  if (!/^0x(08c379a0|eeaa9e6f)/.test(data)) return undefined
  try {
    return decodeAbiParameters([{ type: 'bytes' }], `0x${data.slice(10)}`)[0]
  } catch {
    return undefined
  }
}

/** Revert data in words: a message, a panic or a custom error with its arguments. */
export function describeRevert(data: Hex, { decoder }: Contracts): string {
  const decoded = decoder.formatRevert(data)
  const text = hexToString(data)
  return decoded.startsWith('custom error') && /^[ -~]+$/.test(text) ? text : decoded
}

/** Why a call failed, whether it reverted or halted. */
export function describeFailure(
  { error, output }: { error: string | undefined; output: Hex },
  contracts: Contracts,
): string {
  if (error === 'revert' || error === undefined) return describeRevert(output, contracts)
  return error.startsWith('vm.') ? error : `EvmError: ${error}`
}
