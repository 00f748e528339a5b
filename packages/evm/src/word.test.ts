import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as word from './word.js'

const functions = { ...word }
const modulus = 2n ** 256n
const signed = (a: bigint) => (a < modulus / 2n ? a : a - modulus)
const truth = (is: boolean) => (is ? 1n : 0n)
const power = (a: bigint, b: bigint): bigint =>
  b === 0n ? 1n : (power((a * a) % modulus, b / 2n) * (b % 2n ? a : 1n)) % modulus

/** The Yellow Paper's definitions, on plain bigints. */
const definitions = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => (b ? a / b : 0n),
  mod: (a, b) => (b ? a % b : 0n),
  sdiv: (a, b) => (b ? signed(a) / signed(b) : 0n),
  smod: (a, b) => (b ? signed(a) % signed(b) : 0n),
  exp: power,
  signextend(a, b) {
    const size = a < 31n ? 256n ** (a + 1n) : modulus
    return b % size < size / 2n ? b % size : (b % size) - size
  },
  lt: (a, b) => truth(a < b),
  slt: (a, b) => truth(signed(a) < signed(b)),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  not: (a) => -1n - a,
  byte: (a, b) => (a < 32n ? (b / 256n ** (31n - a)) % 256n : 0n),
  shl: (a, b) => (a < 256n ? b * 2n ** a : 0n),
  shr: (a, b) => (a < 256n ? b / 2n ** a : 0n),
  sar: (a, b) => signed(b) >> (a < 256n ? a : 256n),
} satisfies Record<string, (a: bigint, b: bigint) => bigint>

const edges = [0n, 5n, 8n, 16n, 31n, 32n, 53n, 64n, 255n, 256n]
  .flatMap((bits) => [2n ** bits - 2n, 2n ** bits - 1n, 2n ** bits, 2n ** bits + 1n])
  .filter((value) => value >= 0n && value < modulus)
const random = [32n, 256n].flatMap((bits) =>
  fc.sample(fc.bigInt(0n, 2n ** bits - 1n), { seed: 1, numRuns: 8, unbiased: true }),
)
const values = [...edges, ...random]

test.each(Object.keys(definitions) as (keyof typeof definitions)[])(
  '%s gives the right word, in its one form, on both sides of 32 bits',
  (name) => {
    const wrong = values.flatMap((a) =>
      values.flatMap((b) => {
        const expected = word.toWord(((definitions[name](a, b) % modulus) + modulus) % modulus)
        return Object.is(functions[name](word.toWord(a), word.toWord(b)), expected) ? [] : [[a, b]]
      }),
    )
    expect(wrong).toEqual([])
  },
)
