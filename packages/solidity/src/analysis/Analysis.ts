import type { Expression } from 'solidity-ast'
import { type Diagnostic, diagnose, type Problem } from '../diagnostics.js'
import type { Place } from '../syntax/NameResolver.js'
import { alternativesOf, type Located } from './ast.js'
import { inferExpression } from './expressions.js'
import type { Program } from './Program.js'
import type { Type } from './types.js'

/**
 * Why a value may cross between shielded and plain without a cast.
 * - `literal`: a plain constant, which may become shielded.
 * - `comparison`, `length`, `encoding`: derived from shielded values, and may become plain.
 * - `plain`: plain in the language, though it is read from something shielded. That is the code of
 *   an `saddress`, and what a `bytes storage` pointer to `sbytes` holds.
 */
export type Coercion = 'literal' | 'comparison' | 'length' | 'encoding' | 'plain'

export type Value = { type: Type; coercion?: Coercion | undefined }

export type Finding = {
  problem: Problem
  place: Place
  /** The function called, if another overload of it might fit. */
  callee?: Place | undefined
  /** Functions that solc took for one, though they differ in shielding. */
  overloads?: Place[] | undefined
}

/** What is known of a program's expressions, and what is wrong with them. */
export class Analysis {
  readonly program: Program
  readonly findings: Finding[] = []
  readonly #values = new Map<Expression, Value>()
  readonly #pointers = new Set<Expression>()

  constructor(program: Program) {
    this.program = program
  }

  /** Infers an expression, and checks it, the first time that it is asked for. */
  valueOf(node: Expression): Value {
    const value = this.#values.get(node) ?? inferExpression(this, node)
    this.#values.set(node, value)
    return value
  }

  typeOf(node: Expression): Type {
    return this.valueOf(node).type
  }

  report(problem: Problem, node: Located, callee?: Located): void {
    const { program } = this
    this.findings.push({
      problem,
      place: program.placeOf(node),
      callee: callee && program.placeOf(callee),
    })
  }

  /** Notes that an expression is wanted as a place in storage, not for the value that it holds. */
  keepPointer(node: Expression): void {
    this.#pointers.add(node)
    for (const alternative of alternativesOf(node) ?? []) this.keepPointer(alternative)
  }

  isPointer(node: Expression): boolean {
    return this.#pointers.has(node)
  }
}

export function diagnoseFinding({ problem, place }: Finding): Diagnostic {
  return diagnose(problem, place.source, place.start)
}
