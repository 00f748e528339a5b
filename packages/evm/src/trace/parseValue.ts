import { toPlainType } from '@shieldkit/viem-shielded/internal'
import { getAddress, isAddress } from 'viem'

const unitDigits: Record<string, number> = { wei: 0, gwei: 9, ether: 18, eth: 18 }

function refuse(expected: string): never {
  throw new TypeError(`Expected ${expected}.`)
}

/** It never rounds: an amount with a fraction of its smallest unit is refused. */
function parseAmount(text: string): bigint {
  const hex = /^(-?)(0x[\da-f]+)$/i.exec(text)
  if (hex) return BigInt(`${hex[1]}1`) * BigInt(hex[2] as string)
  const [, whole, fraction = '', exponent = 0, unit = 'wei'] =
    /^(-?\d+(?:_\d+)*)(?:\.(\d+))?(?:e(\d{1,2}))?\s*(wei|gwei|ether|eth)?$/i.exec(text) ?? []
  if (whole === undefined) refuse('a number, such as 42, 1e18, 0x2a or 1.5 ether')
  const digits = fraction.replace(/0+$/, '')
  const zeros = Number(exponent) + (unitDigits[unit.toLowerCase()] as number) - digits.length
  if (zeros < 0) refuse('a whole number. For a fraction, add a unit, as in 1.5 ether')
  return BigInt(whole.replaceAll('_', '') + digits + '0'.repeat(zeros))
}

function parseInteger(text: string, isSigned: boolean, bits: number): bigint {
  const value = parseAmount(text)
  if (value === (isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, value)) return value
  const power = isSigned ? bits - 1 : bits
  const limit = bits <= 32 ? `${2 ** power}` : `2^${power}`
  const highest = bits <= 32 ? `${2 ** power - 1}` : `${limit} - 1`
  return refuse(`a number from ${isSigned ? `-${limit}` : 0} to ${highest}`)
}

/**
 * Reads what a person typed as a value of an ABI type that is no list or struct. `addresses` has
 * names that may stand for an address. Its error never quotes the text, which may be a secret.
 *
 * @example
 * const wei = parseValue('suint256', '1.5 ether')
 */
export function parseValue(
  type: string,
  typed: string,
  addresses: ReadonlyMap<string, string> = new Map(),
): bigint | boolean | string {
  const [, kind, size] = /^([a-z]+)(\d*)$/.exec(toPlainType(type)) ?? []
  const text = typed.trim()
  if (kind === 'string') return typed
  if (kind === 'uint' || kind === 'int')
    return parseInteger(text, kind === 'int', Number(size || 256))
  if (kind === 'bool')
    return /^(true|false)$/.test(text) ? text === 'true' : refuse('true or false')
  if (kind === 'address') {
    const address = addresses.get(text) ?? text
    if (isAddress(address)) return getAddress(address)
    if (isAddress(address, { strict: false })) refuse('an address whose checksum is right')
    refuse('an address of 0x and 40 hex digits, or the name of an account or a contract')
  }
  if (kind !== 'bytes') throw new TypeError(`A value of the type ${type} can't be typed in.`)
  if (/^0x([\da-f]{2})*$/i.test(text) && (!size || text.length === 2 + 2 * Number(size)))
    return text.toLowerCase()
  return refuse(size ? `0x and ${2 * Number(size)} hex digits` : '0x and pairs of hex digits')
}
