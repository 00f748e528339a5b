import type { Assignment, BinaryOperation, Expression, UnaryOperation } from 'solidity-ast'
import type { Analysis, Value } from './Analysis.js'
import { componentsOf, type Located, type Node, someNode } from './ast.js'
import { checkWritable, describeExpression, flow, flowEach, type Sink } from './flow.js'
import * as problems from './problems.js'
import { isInStorage, isPointerVariable } from './storage.js'
import { holdsShielded, isShielded, isShieldedAlike, plain } from './types.js'

const comparisons = new Set(['==', '!=', '<', '<=', '>', '>='])

/** The value of an elementary expression, under the name that solc gave its type. */
export function elementary(
  node: Expression,
  shielded: boolean,
  coercion?: Value['coercion'],
): Value {
  const written = node.typeDescriptions.typeString ?? ''
  const name = written
    .replace(/^int_const -.*/, 'int')
    .replace(/^\w+_const.*/, 'uint')
    .split(' ')[0]
  return { type: shielded ? { kind: 'elementary', name: name ?? '', shielded } : plain, coercion }
}

/** The common value of operands, branches or elements, which must not mix shielded and plain. */
export function unify(analysis: Analysis, nodes: Expression[], whole: Located): Value {
  const entries = nodes.map((node) => ({ node, ...analysis.valueOf(node) }))
  const shielded = entries.filter(({ type }) => holdsShielded(type))
  const lead =
    shielded.find(({ coercion }) => !coercion) ??
    shielded.find(({ coercion }) => coercion === 'encoding') ??
    shielded.find(({ coercion }) => coercion !== 'plain') ??
    shielded[0] ??
    entries.find(({ coercion }) => !coercion) ??
    entries[0]
  if (!lead) return { type: plain }

  for (const { node, type, coercion } of entries) {
    const mixesFreely = lead.coercion === 'encoding' || lead.coercion === 'plain'
    if (mixesFreely || isShieldedAlike(type, lead.type)) continue
    if (lead.coercion === 'length') analysis.report(problems.plainLength, lead.node)
    else if (coercion === 'literal') analysis.report(problems.plainLiteral, node)
    else if (lead.coercion === 'comparison') analysis.report(problems.plainComparison, lead.node)
    else {
      const [left = '', right = ''] = entries
        .filter((entry) => entry.node === node || entry === lead)
        .map((entry) => describeExpression(analysis, entry.node))
      analysis.report(problems.mixedOperands(left, right), whole)
    }
  }
  return lead
}

/** Whether evaluating the node can be seen from outside, other than by a few units of gas. */
function hasSideEffects(node: Node): boolean {
  if (node.nodeType === 'FunctionCall')
    return (
      node.kind === 'functionCall' && !node.typeDescriptions.typeIdentifier?.startsWith('t_magic')
    )
  return (
    node.nodeType === 'Assignment' ||
    (node.nodeType === 'UnaryOperation' && ['++', '--'].includes(node.operator))
  )
}

/** What the function gives that a user-defined operator stands for, if it is one. */
function userOperator(
  { program }: Analysis,
  node: BinaryOperation | UnaryOperation,
): Value | undefined {
  const definition = program.node(node.function)
  if (definition?.nodeType !== 'FunctionDefinition') return undefined
  return { type: program.variables(definition.returnParameters)[0]?.type ?? plain }
}

export function inferBinary(analysis: Analysis, node: BinaryOperation): Value {
  const defined = userOperator(analysis, node)
  if (defined) return defined
  const { operator, leftExpression, rightExpression } = node
  const [left, right] = [analysis.valueOf(leftExpression), analysis.valueOf(rightExpression)]
  // The right side of these is a count, not converted to the type of the left.
  if (operator === '**' || operator === '<<' || operator === '>>') {
    if (!isShielded(right.type)) {
      const coercion = left.coercion === 'literal' ? right.coercion : left.coercion
      return elementary(node, isShielded(left.type), coercion)
    }
    if (operator === '**') analysis.report(problems.exponentLeak, rightExpression)
    return elementary(
      node,
      true,
      isShielded(left.type) && !left.coercion ? undefined : right.coercion,
    )
  }
  const isBranch = (operator === '&&' || operator === '||') && isShielded(left.type)
  if (isBranch && someNode(rightExpression, hasSideEffects))
    analysis.report(problems.branchLeak, leftExpression)
  const { type, coercion } = unify(analysis, [leftExpression, rightExpression], node)
  const isComparison =
    comparisons.has(operator) && isShielded(type) && coercion !== 'length' && coercion !== 'plain'
  return elementary(node, isShielded(type), isComparison ? 'comparison' : coercion)
}

export function inferUnary(analysis: Analysis, node: UnaryOperation): Value {
  if (['++', '--', 'delete'].includes(node.operator)) checkWritable(analysis, node.subExpression)
  if (node.operator === 'delete') return { type: plain }
  const { type, coercion } = analysis.valueOf(node.subExpression)
  return userOperator(analysis, node) ?? elementary(node, isShielded(type), coercion)
}

function assignedSink(analysis: Analysis, target: Expression): Sink {
  checkWritable(analysis, target)
  const isPointer = isPointerVariable(analysis, target)
  if (isPointer) analysis.keepPointer(target)
  const { type, coercion } = analysis.valueOf(target)
  if (coercion === 'plain' && isPointer) return { type, isPointer, isPrivatePointer: true }
  const isPublic = isInStorage(analysis, target)
  return { type: coercion === 'plain' ? plain : type, isPointer, isPublic }
}

function assignEach(analysis: Analysis, targets: (Expression | null)[], from: Expression): void {
  const sinks = targets.map((target, index) => {
    if (!target) return undefined
    const nested = componentsOf(target)
    if (!nested) return assignedSink(analysis, target)
    const component = componentsOf(from)?.[index]
    if (component) assignEach(analysis, nested, component)
    else if (holdsShielded(analysis.typeOf(target)) || holdsShielded(analysis.typeOf(from)))
      analysis.report(problems.unsupported('A nested tuple', 'Write the tuple flat.'), target)
    return undefined
  })
  flowEach(analysis, from, sinks)
}

export function inferAssignment(analysis: Analysis, node: Assignment): Value {
  const { leftHandSide, rightHandSide, operator } = node
  const targets = componentsOf(leftHandSide)
  if (targets) {
    assignEach(analysis, targets, rightHandSide)
    return { type: plain }
  }
  const sink = assignedSink(analysis, leftHandSide)
  const isShift = operator === '<<=' || operator === '>>='
  if (!isShift || !isShielded(sink.type)) flow(analysis, rightHandSide, sink)
  return { type: sink.type }
}
