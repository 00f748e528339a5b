import { evaluateOpcode, keccak } from '@shieldkit/evm/internal'
import type { Random } from '../../fuzz/Random.js'
import { toBytes } from '../../vm/abi.js'
import type { Preimages } from '../flow/Preimages.js'
import { readWord } from '../flow/secretBytes.js'
import {
  argumentSource,
  isComparison,
  isTerm,
  Op,
  type Operand,
  storedSource,
  type Term,
  type Variable,
  wordOf,
} from '../flow/terms.js'
import { fitWord } from '../flow/variables.js'
import { listOperands, maxWord, toSigned } from './inverses.js'

/** New words for some variables. The others keep those of the run that the terms came from. */
export type Change = ReadonlyMap<Variable, bigint>

type Changes = Generator<Change, void, undefined>

export const noChange: Change = new Map()

/** How many terms may be computed for one question, apart from sampling. */
const maxSteps = 40_000

/** Sampling finds what happens to about one random number in some thousands. */
const maxSamples = 16_384
const maxSampleSteps = 300_000

/** An argument of up to this many bits has few enough values for sampling to be worth trying. */
const narrowBits = 16

/** The terms that a term is computed from, itself included. */
export function listParts(term: Term): Term[] {
  const parts = new Set([term])
  for (const { args } of parts) for (const arg of args) if (isTerm(arg)) parts.add(arg)
  return [...parts]
}

const isFree = (operand: Operand): operand is Term =>
  isTerm(operand) && (operand.sources & argumentSource) !== 0n

/**
 * Looks for secrets that give a term another value, without running the EVM. It undoes the opcodes
 * one by one, then bisects, then samples. What it proposes may be wrong, so the caller checks it.
 */
export class Solver {
  readonly #preimages: Preimages
  readonly #random: Random
  readonly #values = new WeakMap<Change, Map<Term, bigint>>()
  #steps = 0

  constructor(preimages: Preimages, random: Random) {
    this.#preimages = preimages
    this.#random = random
  }

  evaluate(operand: Operand, change: Change): bigint {
    if (!isTerm(operand) || change.size === 0 || operand.sources === storedSource)
      return wordOf(operand)
    if (operand.variable) return change.get(operand.variable) ?? operand.value
    const known = this.#values.get(change) ?? new Map<Term, bigint>()
    if (known.size === 0) this.#values.set(change, known)
    const value = known.get(operand) ?? this.#compute(operand, change)
    known.set(operand, value)
    return value
  }

  holds(term: Term, isTrue: boolean, change: Change): boolean {
    return (this.evaluate(term, change) !== 0n) === isTrue
  }

  /** Changes to the arguments that may make a term zero, or not zero. */
  *satisfy(term: Operand, isTrue: boolean, change: Change): Changes {
    if ((this.evaluate(term, change) !== 0n) === isTrue) return yield change
    if (!isFree(term) || this.#steps++ > maxSteps) return
    const {
      op,
      args: [a = 0n, b = 0n],
    } = term
    if (op === Op.ISZERO) return yield* this.satisfy(a, !isTrue, change)
    if (isComparison(op)) return yield* this.#cross(term, change)
    // The optimiser tests for equality with these.
    if ((op === Op.SUB || op === Op.XOR) && !isTrue) yield* this.#cross(term, change)
    if (op === Op.AND || op === Op.OR) {
      const needsBoth = isTrue === (op === Op.AND)
      for (const next of this.satisfy(a, isTrue, change))
        yield* needsBoth ? this.satisfy(b, isTrue, next) : [next]
      if (!needsBoth) yield* this.satisfy(b, isTrue, change)
    }
    for (const target of isTrue ? [1n, maxWord] : [0n]) yield* this.reach(term, target, change)
  }

  /** Changes to the arguments that may give a term this value. */
  *reach(term: Operand, target: bigint, change: Change): Changes {
    if (this.evaluate(term, change) === target) return yield change
    if (!isFree(term) || this.#steps++ > maxSteps) return
    const { op, args, variable } = term
    if (variable) return yield new Map(change).set(variable, fitWord(variable, target))
    if (op === 'hash') return yield* this.#reachAll(args, this.#preimages.find(target), change)
    if (typeof op !== 'number') return
    if (isComparison(op) || op === Op.ISZERO)
      return yield* this.satisfy(term, target !== 0n, change)
    const [a = 0n, b = 0n] = args
    const values = [this.evaluate(a, change), this.evaluate(b, change)] as const
    if (op === Op.MUL && a === b)
      return yield* this.reach(a, BigInt(Math.floor(Math.sqrt(Number(target)))), change)
    for (const side of [0, 1] as const)
      if (isFree(args[side] ?? 0n))
        for (const wanted of listOperands(op, side, values, target))
          yield* this.reach(args[side] ?? 0n, wanted, change)
    if (!isFree(a) || !isFree(b)) return
    // Neither side may have the range to make up for the other, so both are set.
    if (op === Op.ADD || op === Op.SUB || op === Op.XOR)
      yield* this.#reachAll([b, a], [0n, target], change)
    if (op === Op.MUL || op === Op.DIV) yield* this.#reachAll([b, a], [1n, target], change)
    if (op === Op.AND || op === Op.OR) yield* this.#reachAll([b, a], [target, target], change)
  }

  /**
   * Random values of the random numbers and narrow arguments in a term, until it is as wanted. A
   * random number is never solved for, or a chance of one in 2^256 would be reported as a leak.
   */
  sample(term: Term, isTrue: boolean): Change | undefined {
    const parts = listParts(term)
    const variables = parts
      .flatMap(({ variable }) => variable ?? [])
      .filter(({ draw, bits }) => draw !== undefined || bits <= narrowBits)
    const bits = variables.reduce((sum, each) => sum + each.bits, 0)
    const cost = parts.reduce((sum, { op }) => sum + (op === 'hash' ? 20 : 1), 0)
    const count = bits === 0 ? 0 : Math.min(4 * 2 ** bits, maxSamples, maxSampleSteps / cost)
    for (let tried = 0; tried < count; tried++) {
      const change = new Map(variables.map((each) => [each, fitWord(each, this.#random.bits(256))]))
      if (this.holds(term, isTrue, change)) return change
    }
    return undefined
  }

  #compute({ op, args, value, size = 0 }: Term, change: Change): bigint {
    this.#steps++
    const words = args.map((arg) => this.evaluate(arg, change))
    if (typeof op === 'number') return evaluateOpcode(op, words[0] ?? 0n, words[1] ?? 0n)
    if (words.every((word, at) => word === wordOf(args[at] ?? 0n))) return value
    const digits = words.map((word) => word.toString(16).padStart(64, '0')).join('')
    return readWord(keccak(toBytes(`0x${digits}`).subarray(0, size)), 0)
  }

  *#reachAll(
    terms: readonly Operand[],
    targets: readonly bigint[] | undefined,
    change: Change,
  ): Changes {
    const [[term, ...otherTerms], [target, ...otherTargets] = []] = [terms, targets]
    if (term === undefined) return yield change
    if (target === undefined) return
    for (const next of this.reach(term, target, change))
      yield* this.#reachAll(otherTerms, otherTargets, next)
  }

  /** Changes that bring the two sides of a comparison together, and just past each other. */
  *#cross(term: Term, change: Change): Changes {
    const [a = 0n, b = 0n] = term.args
    for (const [side, other] of [
      [a, b],
      [b, a],
    ] as const)
      for (const step of isFree(side) ? [0n, 1n, -1n] : [])
        yield* this.reach(side, BigInt.asUintN(256, this.evaluate(other, change) + step), change)
    const read = term.op === Op.SLT || term.op === Op.SGT ? toSigned : (word: bigint) => word
    const isBelow = (each: Change) => read(this.evaluate(a, each)) < read(this.evaluate(b, each))
    const leaves = listParts(term).filter((part) => part.variable && isFree(part))
    for (const leaf of leaves.slice(0, 4)) yield* this.#bisect(leaf, change, isBelow)
  }

  /** The values of one variable on both sides of a point where `test` changes its answer. */
  *#bisect(leaf: Term, change: Change, test: (change: Change) => boolean): Changes {
    const variable = leaf.variable as Variable
    const [shift, size] = [BigInt(variable.shift), 1n << BigInt(variable.bits)]
    const at = (number: bigint) => new Map(change).set(variable, fitWord(variable, number << shift))
    const lowest = variable.isSigned ? -size / 2n : 0n
    const word = this.evaluate(leaf, change)
    const start = (variable.isSigned ? toSigned(word) : word) >> shift
    const answer = test(change)
    // A function that wraps around at the far end may still be in order near zero.
    const ends = [0n, lowest, lowest + size - 1n]
    for (let end = 1n << 16n; end < size; end <<= 16n) ends.push(end)
    let [same, other] = [start, ends.find((end) => test(at(end)) !== answer)]
    if (other === undefined) return
    while ((same - other > 1n || other - same > 1n) && this.#steps < maxSteps) {
      const middle: bigint = (same + other) / 2n
      if (test(at(middle)) === answer) same = middle
      else other = middle
    }
    yield* [at(other), at(same)]
  }
}
