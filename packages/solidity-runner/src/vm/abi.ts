import {
  type AbiParameter,
  bytesToHex,
  decodeAbiParameters,
  encodeAbiParameters,
  type Hex,
} from 'viem'

export const toBytes = (hex: Hex): Uint8Array => new Uint8Array(Buffer.from(hex.slice(2), 'hex'))

export const toHex = (bytes: Uint8Array): Hex =>
  `0x${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex')}`

export const selectorOf = (data: Uint8Array): Hex => bytesToHex(data.subarray(0, 4))

/** The commonest arguments of cheatcodes. Reading them here is many times faster than viem is. */
const wordReaders: Record<string, (digits: string) => unknown> = {
  uint256: (digits) => BigInt(`0x${digits}`),
  int256: (digits) => BigInt.asIntN(256, BigInt(`0x${digits}`)),
  address: (digits) => `0x${digits.slice(24)}`,
  bytes32: (digits) => `0x${digits}`,
  bool: (digits) => BigInt(`0x${digits}`) !== 0n,
}

function lowerAddresses(parameter: AbiParameter, value: unknown): unknown {
  if (typeof value === 'string')
    return parameter.type.startsWith('address') ? value.toLowerCase() : value
  if (!Array.isArray(value)) return value
  const element = { ...parameter, type: parameter.type.replace(/\[\d*\]$/, '') }
  const fields = parameter.type === 'tuple' && 'components' in parameter ? parameter.components : []
  return value.map((item, index) => lowerAddresses(fields[index] ?? element, item))
}

/** Decodes as viem does, but addresses come in lower case. Tuples must have unnamed fields. */
export function decodeValues(parameters: readonly AbiParameter[], data: Uint8Array): unknown[] {
  if (data.length >= parameters.length * 32 && parameters.every(({ type }) => wordReaders[type])) {
    const hex = toHex(data)
    return parameters.map(({ type }, at) =>
      wordReaders[type]?.(hex.slice(2 + at * 64, 66 + at * 64)),
    )
  }
  const values = decodeAbiParameters(parameters, data)
  return parameters.map((parameter, index) => lowerAddresses(parameter, values[index]))
}

/** Revert data that holds a message, as forge's `CheatcodeError(string)`. */
export function encodeCheatcodeError(message: string): Uint8Array {
  return toBytes(`0xeeaa9e6f${encodeAbiParameters([{ type: 'string' }], [message]).slice(2)}`)
}
