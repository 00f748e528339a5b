import type { Expression } from 'solidity-ast'
import type { Problem } from '../diagnostics.js'
import type { Analysis, Value } from './Analysis.js'
import { alternativesOf, componentsOf, type Located, withoutParentheses } from './ast.js'
import * as problems from './problems.js'
import { containerOf, isCastStorage, isPrivateBytes, privateBytesOf } from './storage.js'
import {
  describe,
  holdsShielded,
  isShielded,
  isShieldedAlike,
  type Type,
  type Variable,
} from './types.js'

/** Where a value goes. */
export type Sink = {
  type: Type
  /** A `storage` variable, which takes a reference and not a copy. */
  isPointer?: boolean | undefined
  /** A `bytes storage` variable that points to `sbytes`. */
  isPrivatePointer?: boolean | undefined
  /** Storage or an event, where a plain value is there for all to see. */
  isPublic?: boolean | undefined
  callee?: Located | undefined
}

export function sinkOf({ type, location }: Variable): Sink {
  return { type, isPointer: location === 'storage' }
}

/** The type of an expression in the user's words. */
export function describeExpression(analysis: Analysis, node: Expression): string {
  const type = analysis.typeOf(node)
  return type.kind === 'plain' ? (node.typeDescriptions.typeString ?? '') : describe(type)
}

function conversionProblem(value: Value, sink: Sink, name: string): Problem | undefined {
  if (isShieldedAlike(value.type, sink.type) || value.coercion === 'plain') return undefined
  if (value.coercion === 'literal' && holdsShielded(sink.type)) {
    // The only literals that fit `sbytes` are strings, which ssolc takes with no cast.
    const isText = isShielded(sink.type) && sink.type.name === 'bytes'
    return isText ? problems.literalLeak : problems.plainLiteral
  }
  if (value.coercion === 'comparison') return problems.plainComparison
  if (value.coercion === 'length') return problems.plainLength
  if (value.coercion === 'encoding')
    return sink.isPublic ? problems.publishedEncoding : problems.plainEncoding
  return problems.implicitConversion(name, describe(sink.type))
}

function refuseCastStorage(analysis: Analysis, node: Expression, use: string): void {
  if (!isCastStorage(analysis, node)) return
  const construct = `${use} storage through this cast between shielded and plain`
  analysis.report(problems.unsupported(construct, 'Copy the value to memory first.'), node)
}

/** `node` is written to, or is an array that grows or shrinks. */
export function checkWritable(analysis: Analysis, node: Expression): void {
  const bytes = containerOf(withoutParentheses(node)) ?? node
  if (!privateBytesOf(analysis, bytes)) refuseCastStorage(analysis, node, 'Writing to')
}

/** Checks that an expression may go to a sink without a cast. */
export function flow(analysis: Analysis, node: Expression, sink: Sink): void {
  if (sink.isPointer) analysis.keepPointer(node)
  if (sink.isPrivatePointer) {
    if (!isPrivateBytes(analysis, node)) analysis.report(problems.mixedPointer, node)
    return
  }
  if (sink.isPointer && analysis.valueOf(node).coercion === 'plain' && !holdsShielded(sink.type))
    analysis.report(problems.mixedPointer, node)
  else if (sink.isPointer) refuseCastStorage(analysis, node, 'Pointing to')
  const problem = conversionProblem(
    analysis.valueOf(node),
    sink,
    describeExpression(analysis, node),
  )
  if (problem) analysis.report(problem, node, sink.callee)
}

/**
 * Like `flow`, for an expression that gives one value for each sink. A missing sink accepts any
 * value.
 */
export function flowEach(analysis: Analysis, node: Expression, sinks: (Sink | undefined)[]): void {
  const [only] = sinks
  const branches = alternativesOf(withoutParentheses(node))
  if (only && sinks.length === 1) flow(analysis, node, only)
  else if (branches) for (const branch of branches) flowEach(analysis, branch, sinks)
  else flowComponents(analysis, node, sinks)
}

function flowComponents(analysis: Analysis, node: Expression, sinks: (Sink | undefined)[]): void {
  const components = componentsOf(node)
  const whole = analysis.typeOf(node)
  for (const [index, sink] of sinks.entries()) {
    const component = components?.[index]
    if (!sink) continue
    if (component) flow(analysis, component, sink)
    else {
      const type = (whole.kind === 'tuple' && whole.components[index]) || { kind: 'plain' }
      const problem = conversionProblem({ type }, sink, describe(type))
      if (problem) analysis.report(problem, node)
    }
  }
}
