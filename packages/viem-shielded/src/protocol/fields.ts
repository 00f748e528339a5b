import { type Hex, numberToHex } from 'viem'
import { invalid } from '../errors/protocol.js'

/** Checks for whole bytes of hex, and for their number if `size` is given. */
export function checkBytes(field: string, value: unknown, size?: number): Hex {
  const isBytes =
    typeof value === 'string' &&
    /^0x[0-9a-fA-F]*$/.test(value) &&
    (size === undefined ? value.length % 2 === 0 : value.length === 2 + size * 2)
  return isBytes ? (value as Hex) : invalid(field, `${size ?? 'whole'} bytes of 0x hex`)
}

/** Reads an unsigned integer given as a number, a bigint, or decimal or hex text. */
export function checkUint(field: string, value: unknown, bits: number): bigint {
  const isInteger =
    typeof value === 'bigint' ||
    Number.isSafeInteger(value) ||
    (typeof value === 'string' && /^(\d{1,78}|0x[0-9a-fA-F]{1,64})$/.test(value))
  const integer = isInteger ? BigInt(value as bigint | number | string) : -1n
  return integer >= 0n && integer >> BigInt(bits) === 0n
    ? integer
    : invalid(field, `an unsigned integer of at most ${bits} bits`)
}

/** RLP's form of an integer: no leading zero byte, so zero is empty. */
export function toRlpInteger(value: bigint | number | boolean | Hex): Hex {
  const digits = BigInt(value).toString(16)
  return digits === '0' ? '0x' : `0x${digits.length % 2 ? '0' : ''}${digits}`
}

/** An integer field that is handled as `size` bytes, such as `r` or the encryption nonce. */
export function checkWord(field: string, value: unknown, size: number): Hex {
  return numberToHex(checkUint(field, value, size * 8), { size })
}

/** The fields of a value from outside, which has none unless it is an object. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? { ...value } : {}
}
