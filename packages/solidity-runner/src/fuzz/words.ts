import { toPlainType } from '@shieldkit/viem-shielded/internal'
import type { Hex } from 'viem'

/** A value as viem encodes it. A struct is a list of its fields. */
export type Value = bigint | boolean | string | readonly Value[]

/** A type that fits in a word, seen as a range of integers. */
export type WordType = {
  bits: number
  isSigned: boolean
  /** Integers out of range wrap around. */
  toValue(integer: bigint): Value
}

const toDigits = (integer: bigint, bits: number): Hex =>
  `0x${BigInt.asUintN(bits, integer)
    .toString(16)
    .padStart(bits / 4, '0')}`

function describe(type: string): WordType | undefined {
  const [, base, size] =
    /^(u?int|bytes(?=\d)|address|bool|function)(\d*)$/.exec(toPlainType(type)) ?? []
  if (!base) return undefined
  if (base === 'bool') return { bits: 1, isSigned: false, toValue: (n) => n % 2n !== 0n }
  const bits = { address: 160, function: 192, bytes: Number(size) * 8 }[base] ?? Number(size || 256)
  if (base === 'int') return { bits, isSigned: true, toValue: (n) => BigInt.asIntN(bits, n) }
  if (base === 'uint') return { bits, isSigned: false, toValue: (n) => BigInt.asUintN(bits, n) }
  return { bits, isSigned: false, toValue: (n) => toDigits(n, bits) }
}

const known = new Map<string, WordType | undefined>()

/** `undefined` for strings, dynamic bytes, arrays and structs. */
export function getWordType(type: string): WordType | undefined {
  if (!known.has(type)) known.set(type, describe(type))
  return known.get(type)
}

/** The values at which arithmetic and comparisons most often change course. */
export function listEdges({ bits, isSigned }: WordType): bigint[] {
  const half = 1n << BigInt(bits - 1)
  const ends = isSigned ? [half - 1n, -half, -1n] : [-1n, half, half - 1n]
  return [0n, 1n, ...ends, 2n, -2n, 3n]
}
