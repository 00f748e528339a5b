import {
  type Address,
  bytesToHex,
  decodeAbiParameters,
  formatUnits,
  type Hex,
  toFunctionSelector,
} from 'viem'
import { escapeControls, toScientific } from './formatValue.js'

/** Where the `console.sol` of Hardhat and of forge-std sends its calls. It has no code. */
export const consoleAddress: Address = '0x000000000000000000636f6e736f6c652e6c6f67'

/** The parameter types of each overload of `log`, by selector. */
let overloads: Map<Hex, string[]> | undefined

function listOverloads(): Map<Hex, string[]> {
  const sizedBytes = Array.from({ length: 32 }, (_, index) => [`bytes${index + 1}`])
  const lists = [['int256'], ['string', 'int256'], ['bytes'], ...sizedBytes]
  let combinations: string[][] = [[]]
  for (let length = 0; length <= 4; length++) {
    lists.push(...combinations)
    combinations = combinations.flatMap((types) =>
      ['uint256', 'string', 'bool', 'address'].map((type) => [...types, type]),
    )
  }
  // Older copies of console.sol hash `uint` and `int`, without the size.
  return new Map(
    lists.flatMap((types) =>
      [`log(${types})`, `log(${types})`.replaceAll('256', '')].map(
        (signature) => [toFunctionSelector(signature), types] as const,
      ),
    ),
  )
}

/** One argument under a specifier such as `%s`, `%x` or `%18e`, as forge prints it. */
function formatArgument(value: unknown, type: string, specifier: string): string {
  if (specifier === 's') return String(value)
  if (typeof value === 'bigint') {
    if (specifier === 'x') return `0x${BigInt.asUintN(256, value).toString(16)}`
    if (specifier === 'e') return toScientific(value)
    const decimals = Number.parseInt(specifier, 10)
    return Number.isNaN(decimals) ? String(value) : formatUnits(value, decimals)
  }
  if (specifier === 'o') return `'${value}'`
  if (specifier === 'd' && type === 'bool') return value ? '1' : '0'
  return specifier === 'x' && type !== 'string' && type !== 'bool' ? String(value) : 'NaN'
}

function formatLine(types: string[], values: readonly unknown[]): string {
  if (types[0] !== 'string' || values.length === 1) return values.join(' ')
  let used = 1
  const text = String(values[0]).replace(/%([%sdiox]|\d{0,2}e)/g, (match, specifier) => {
    if (specifier === '%') return '%'
    const type = types[used]
    return type ? formatArgument(values[used++], type, specifier) : match
  })
  return [text, ...values.slice(used)].join(' ')
}

/** The arguments of a call to {@link consoleAddress}, if it is a well-formed `console.log`. */
export function decodeConsoleArguments(
  input: Uint8Array,
): { types: string[]; values: readonly unknown[] } | undefined {
  overloads ??= listOverloads()
  const types = overloads.get(bytesToHex(input.subarray(0, 4)))
  if (!types) return undefined
  try {
    const parameters = types.map((type) => ({ type }))
    return { types, values: decodeAbiParameters(parameters, bytesToHex(input.subarray(4))) }
  } catch {
    return undefined
  }
}

/** What a call to {@link consoleAddress} prints, if it is a well-formed `console.log`. */
export function decodeConsoleLog(input: Uint8Array): string | undefined {
  const decoded = decodeConsoleArguments(input)
  return decoded && escapeControls(formatLine(decoded.types, decoded.values))
}
