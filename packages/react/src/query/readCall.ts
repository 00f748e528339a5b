import { InvalidParameterError, type TreadContractParameters } from '@shieldkit/viem-shielded'
import type { UntypedRead } from '../abiTypes.js'

/** Whether a read has its address, and the arguments that its function needs. */
export function isComplete({ abi, address, functionName, args }: UntypedRead): boolean {
  if (!address) return false
  // With a bad ABI or function name the read runs, so that it fails with an error that says so.
  if (args !== undefined || !Array.isArray(abi)) return true
  const overloads = abi.filter((item) => item.type === 'function' && item.name === functionName)
  return overloads.length === 0 || overloads.some((item) => item.inputs.length === 0)
}

/** Parameters of reads and simulations that change a result. The viem layer honours or refuses each. */
const optionNames = [
  'account',
  'authorizationList',
  'blockHash',
  'blockOverrides',
  'blockTag',
  'chainId',
  'code',
  'dataSuffix',
  'factory',
  'gas',
  'gasPayment',
  'gasPrice',
  'nonce',
  'stateOverride',
  'value',
]

/** The options in `optionNames` that the call sets, or `undefined` if it sets none. */
export function pickOptions(call: object): object | undefined {
  const given = Object.entries(call).filter(
    ([name, value]) => value != null && optionNames.includes(name),
  )
  return given.length > 0 ? Object.fromEntries(given) : undefined
}

/** Passes on only the fields in the query key. Any other could change a result but not its key. */
export function toReadParameters(call: UntypedRead): TreadContractParameters {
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
