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

/** Parameters of wagmi's reads that change a result. The viem layer honours or refuses each. */
const optionNames = [
  'account',
  'authorizationList',
  'blockHash',
  'blockOverrides',
  'blockTag',
  'chainId',
  'code',
  'factory',
  'gas',
  'stateOverride',
  'value',
]

/** Those of a read's further options that are set, if any is. */
export function pickOptions(call: object): object | undefined {
  const given = Object.entries(call).filter(
    ([name, value]) => value != null && optionNames.includes(name),
  )
  return given.length > 0 ? Object.fromEntries(given) : undefined
}

/** Only the fields that a read's key stands for, so that no other can change a cached result. */
export function toReadParameters(call: LooseRead): TreadContractParameters {
  const { abi, address, functionName, args, blockNumber } = call
  if (!address) throw new InvalidParameterError('The read has no address yet. Pass one first.')
  return {
    ...pickOptions(call),
    abi,
    address,
    functionName,
    args: args as readonly unknown[] | undefined,
    blockNumber,
  }
}
