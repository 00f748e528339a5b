import type { Address, Hex } from 'viem'

/**
 * A 256-bit unsigned integer: a number if it fits 32 bits, and a bigint only if it does not.
 * Most words are offsets, counters and flags, and arithmetic on numbers allocates nothing. Each
 * value has one form, so `===` and `<` compare any two words.
 */
export type Word = number | bigint

const maxSmall = 0xffff_ffff
const maxWord = 2n ** 256n - 1n

/** The word for an integer from 0 to 2²⁵⁶ - 1. */
export function toWord(value: bigint): Word {
  return value > 0xffff_ffffn ? value : Number(value)
}

/** The word for a safe integer that is not negative. */
export function fromNumber(value: number): Word {
  return value > maxSmall ? BigInt(value) : value
}

export function fromHex(hex: Hex): Word {
  return toWord(BigInt(hex))
}

export function toHex(word: Word): Hex {
  return `0x${word.toString(16).padStart(64, '0')}`
}

/** Recent addresses. A map finds a string that it has met much sooner than a new, equal one. */
const addresses = new Map<Word, Address>()

/** The low 160 bits, in lower case. */
export function toAddress(word: Word): Address {
  let address = addresses.get(word)
  if (!address) {
    if (addresses.size >= 256) addresses.clear()
    address = `0x${word.toString(16).padStart(40, '0').slice(-40)}`
    addresses.set(word, address)
  }
  return address
}

const big = (word: Word) => (typeof word === 'bigint' ? word : BigInt(word))
const signed = (word: Word) => BigInt.asIntN(256, big(word))
const wrap = (value: bigint) => toWord(BigInt.asUintN(256, value))

export function add(a: Word, b: Word): Word {
  if (typeof a === 'number' && typeof b === 'number') return fromNumber(a + b)
  return wrap(big(a) + big(b))
}

export function sub(a: Word, b: Word): Word {
  if (typeof a === 'number' && typeof b === 'number' && a >= b) return a - b
  return wrap(big(a) - big(b))
}

export function mul(a: Word, b: Word): Word {
  if (typeof a === 'number' && typeof b === 'number' && a * b <= maxSmall) return a * b
  return wrap(big(a) * big(b))
}

export function div(a: Word, b: Word): Word {
  if (b === 0) return 0
  if (typeof a === 'number' && typeof b === 'number') return (a / b) >>> 0
  return toWord(big(a) / big(b))
}

export function mod(a: Word, b: Word): Word {
  if (b === 0) return 0
  if (typeof a === 'number' && typeof b === 'number') return a % b
  return toWord(big(a) % big(b))
}

export function sdiv(a: Word, b: Word): Word {
  return b === 0 ? 0 : wrap(signed(a) / signed(b))
}

export function smod(a: Word, b: Word): Word {
  return b === 0 ? 0 : wrap(signed(a) % signed(b))
}

export function addmod(a: Word, b: Word, modulus: Word): Word {
  return modulus === 0 ? 0 : toWord((big(a) + big(b)) % big(modulus))
}

export function mulmod(a: Word, b: Word, modulus: Word): Word {
  return modulus === 0 ? 0 : toWord((big(a) * big(b)) % big(modulus))
}

export function exp(base: Word, exponent: Word): Word {
  let result: Word = 1
  for (const bit of exponent.toString(2)) {
    result = mul(result, result)
    if (bit === '1') result = mul(result, base)
  }
  return result
}

/** How many bytes the word has without its leading zeros. */
export function byteLength(word: Word): number {
  return word === 0 ? 0 : Math.ceil(word.toString(16).length / 2)
}

export function signextend(byteIndex: Word, value: Word): Word {
  return byteIndex < 31 ? wrap(BigInt.asIntN(8 * Number(byteIndex) + 8, big(value))) : value
}

export function isZero(a: Word): boolean {
  return typeof a === 'number' && a === 0
}

export function lt(a: Word, b: Word): Word {
  if (typeof a === 'number') return typeof b !== 'number' || a < b ? 1 : 0
  return typeof b !== 'number' && a < b ? 1 : 0
}

export function slt(a: Word, b: Word): Word {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? 1 : 0
  return signed(a) < signed(b) ? 1 : 0
}

export function and(a: Word, b: Word): Word {
  if (typeof a === 'number' && typeof b === 'number') return (a & b) >>> 0
  return toWord(big(a) & big(b))
}

export function or(a: Word, b: Word): Word {
  if (typeof a === 'number' && typeof b === 'number') return (a | b) >>> 0
  return big(a) | big(b)
}

export function xor(a: Word, b: Word): Word {
  if (typeof a === 'number' && typeof b === 'number') return (a ^ b) >>> 0
  return toWord(big(a) ^ big(b))
}

export function not(a: Word): Word {
  return toWord(maxWord ^ big(a))
}

/** Byte 0 is the most significant. */
export function byte(index: Word, value: Word): Word {
  return index < 32 ? and(shr(248 - 8 * Number(index), value), 0xff) : 0
}

export function shl(shift: Word, value: Word): Word {
  if (typeof shift !== 'number' || shift > 255) return 0
  return shift < 31 ? mul(value, 1 << shift) : wrap(big(value) << BigInt(shift))
}

export function shr(shift: Word, value: Word): Word {
  if (typeof shift !== 'number' || shift > 255) return 0
  if (typeof value === 'number') return shift < 32 ? value >>> shift : 0
  return toWord(value >> BigInt(shift))
}

export function sar(shift: Word, value: Word): Word {
  return wrap(signed(value) >> (shift > 255 ? 255n : big(shift)))
}
