import { evaluateOpcode } from '@shieldkit/evm/internal'

/** A word of the test's input that the search may change: part of an argument, or of a random number. */
export type Variable = {
  /** Which of the run's random numbers it is part of, from 0. Absent for an argument. */
  draw?: number
  /** Where it is in the arguments, and for `sbytes` or a random number, which word of that. */
  path: readonly number[]
  wordIndex: number
  /** It takes `bits` bits of the word, above `shift` bits of zeros. */
  bits: number
  shift: number
  isSigned: boolean
  /** An `sbytes16` or wider, which is taken for a salt where it is hashed with another secret. */
  isWideBytes: boolean
}

/** Why an onlooker may learn nothing from a value that depends on a secret. */
export type Seal = 'a salted hash' | 'ciphertext' | 'a masked value'

/** A word that depends on a secret, with the way in which it was computed. */
export type Term = {
  /** An opcode, or `hash` for keccak of `size` bytes. An `opaque` term can't be computed again. */
  op: number | 'variable' | 'hash' | 'opaque'
  args: readonly Operand[]
  value: bigint
  /** One bit for each kind of secret that it depends on. */
  sources: bigint
  /** Those of `sources` that reach it through no seal. */
  exposed: bigint
  seal: Seal | undefined
  /** At most this many of its bits come from a salt. */
  entropy: number
  depth: number
  variable?: Variable
  size?: number
}

export type Operand = Term | bigint

/** A private slot that holds nothing of the test's input. The search does not change it. */
export const storedSource = 1n
export const argumentSource = 2n
export const drawSource = (draw: number): bigint => 4n << BigInt(draw)

/** A salt of fewer bits could be guessed. */
export const saltBits = 96

/** A loop can chain terms without end, and they are walked by recursion. */
const maxDepth = 256

// biome-ignore format: a table
export const Op = {
  ADD: 0x01, MUL: 0x02, SUB: 0x03, DIV: 0x04, SDIV: 0x05, MOD: 0x06, SMOD: 0x07, SIGNEXTEND: 0x0b,
  LT: 0x10, GT: 0x11, SLT: 0x12, SGT: 0x13, EQ: 0x14, ISZERO: 0x15,
  AND: 0x16, OR: 0x17, XOR: 0x18, NOT: 0x19, BYTE: 0x1a, SHL: 0x1b, SHR: 0x1c, SAR: 0x1d,
} as const

export const isComparison = (op: Term['op']): boolean =>
  typeof op === 'number' && op >= Op.LT && op <= Op.EQ

export const isTerm = (operand: Operand | undefined): operand is Term => typeof operand === 'object'
export const wordOf = (operand: Operand): bigint => (isTerm(operand) ? operand.value : operand)
export const bitLength = (word: bigint): number => (word === 0n ? 0 : word.toString(2).length)
const entropyOf = (operand: Operand) => (isTerm(operand) ? operand.entropy : 0)

export function createSecret(
  value: bigint,
  source: bigint,
  entropy = 0,
  variable?: Variable,
): Term {
  const term = derive(variable ? 'variable' : 'opaque', [], value)
  return Object.assign(
    term,
    { sources: source, exposed: source, entropy },
    variable && { variable },
  )
}

/** A term that depends on all that its operands depend on. */
export function derive(op: Term['op'], args: readonly Operand[], value: bigint): Term {
  const term: Term = {
    op,
    args,
    value,
    sources: 0n,
    exposed: 0n,
    seal: undefined,
    entropy: 0,
    depth: 0,
  }
  for (const arg of args) {
    if (!isTerm(arg)) continue
    term.sources |= arg.sources
    term.exposed |= arg.exposed
    term.seal ??= arg.seal
    term.entropy = Math.max(term.entropy, arg.entropy)
    term.depth = Math.max(term.depth, arg.depth + 1)
  }
  if (op === 'opaque' || term.depth > maxDepth)
    Object.assign(term, { op: 'opaque', args: [], depth: 0 })
  return term
}

export function seal(term: Term, kind: Seal): Term {
  return Object.assign(term, { seal: kind, exposed: 0n, entropy: 256 })
}

/** How many unknown bits the result of an opcode can have, whatever goes in. */
function countResultBits(op: number, a: Operand, b: Operand): number {
  if (isComparison(op) || op === Op.ISZERO) return 1
  if (op === Op.BYTE) return 8
  if (op === Op.MOD || op === Op.SMOD) return bitLength(wordOf(b))
  if (op === Op.DIV || op === Op.SDIV) return 257 - bitLength(wordOf(b))
  if (op === Op.SHL || op === Op.SHR || op === Op.SAR) return Math.max(256 - Number(wordOf(a)), 0)
  const mask = isTerm(a) ? b : a
  return op === Op.AND && !isTerm(mask) ? mask.toString(2).replaceAll('0', '').length : 256
}

/** Whether `pad` is a whole word of salt, and `other` a secret that it could hide. */
const isPadFor = (pad: Operand, other: Operand) =>
  entropyOf(pad) === 256 && isTerm(other) && other.entropy < saltBits

/** The result of an arithmetic opcode. `a` was on top of the stack. */
export function apply(op: number, a: Operand, b: Operand): Term {
  const term = derive(op, [a, b], evaluateOpcode(op, wordOf(a), wordOf(b)))
  if (term.entropy > 0) term.entropy = Math.min(term.entropy, countResultBits(op, a, b))
  const canMask = op === Op.XOR || op === Op.ADD || op === Op.SUB
  if (canMask && (isPadFor(a, b) || isPadFor(b, a)))
    return seal(term, term.seal ?? 'a masked value')
  // A few bits of a hash, as in `hash % 6`, are no commitment. They are the next secret.
  if (term.seal && term.seal !== 'ciphertext' && term.entropy < saltBits)
    Object.assign(term, { seal: undefined, exposed: term.sources })
  return term
}
