import { InvalidParameterError, type TreadContractParameters } from '@shieldkit/viem-shielded'
import type { LooseRead } from '../abiTypes.js'

/** Whether a read has its address, and the arguments that its function needs. */
export function isComplete({ abi, address, functionName, args }: LooseRead): boolean {
  if (!address) return false
  // A bad ABI or name is for the read itself to report.
  if (args !== undefined || !Array.isArray(abi)) return true
  const overloads = abi.filter((item) => item.type === 'function' && item.name === functionName)
  return overloads.length === 0 || overloads.some((item) => item.inputs.length === 0)
}

/** Only the fields that a read's key stands for, so that no other can change a cached result. */
export function toReadParameters(call: LooseRead): TreadContractParameters {
  const { abi, address, functionName, args, blockNumber } = call
  if (!address) throw new InvalidParameterError('The read has no address yet. Pass one first.')
  return { abi, address, functionName, args: args as readonly unknown[] | undefined, blockNumber }
}
