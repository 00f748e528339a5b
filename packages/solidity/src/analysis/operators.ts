import type { Assignment, BinaryOperation, Expression, UnaryOperation } from 'solidity-ast'
import type { Analysis, Value } from './Analysis.js'
import { componentsOf, type Located, type Node, someNode } from './ast.js'
import { checkWritable, describeExpression, flow, flowEach, type Sink } from './flow.js'
import * as problems from './problems.js'
import { isInStorage, isPointerVariable } from './storage.js'
import { holdsShielded, isShielded, isShieldedAlike, plain } from './types.js'

const comparisons = new Set(['==', '!=', '<', '<=', '>', '>='])

/** The value of an elementary expression, under the name that solc gave its type. */
export function elementary(node: Expression, shielded: boolean, leeway?: Value['leeway']): Value {
  const written = node.typeDescriptions.typeString ?? ''
  const name = written
    .replace(/^int_const -.*/, 'int')
    .replace(/^\w+_const.*/, 'uint')
    .split(' ')[0]
  return { type: shielded ? { kind: 'elementary', name: name ?? '', shielded } : plain, leeway }
}

/** The common value of operands, branches or elements, which must not mix shielded and plain. */
export function unify(analysis: Analysis, nodes: Expression[], whole: Located): Value {
  const entries = nodes.map((node) => ({ node, ...analysis.valueOf(node) }))
  const shielded = entries.filter(({ type }) => holdsShielded(type))
  const lead =
    shielded.find(({ leeway }) => !leeway) ??
    shielded.find(({ leeway }) => leeway === 'encoding') ??
    shielded[0] ??
    entries.find(({ leeway }) => !leeway) ??
    entries.find(({ leeway }) => leeway === 'either') ??
    entries[0]
  if (!lead) return { type: plain }

  const isLenient = lead.leeway === 'length' || lead.leeway === 'encoding'
  for (const { node, type, leeway } of entries) {
    if (isLenient || leeway === 'either' || isShieldedAlike(type, lead.type)) continue
    if (leeway === 'literal') analysis.report(problems.plainLiteral, node)
    else if (lead.leeway === 'comparison') analysis.report(problems.plainComparison, lead.node)
    else {
      const [left = '', right = ''] = entries
        .filter((entry) => entry.node === node || entry === lead)
        .map((entry) => describeExpression(analysis, entry.node))
      analysis.report(problems.mixedOperands(left, right), whole)
    }
  }
  return lead
}

/** Whether running it or not can be seen from outside, by more than a few units of gas. */
function isAction(node: Node): boolean {
  if (node.nodeType === 'FunctionCall')
    return (
      node.kind === 'functionCall' && !node.typeDescriptions.typeIdentifier?.startsWith('t_magic')
    )
  return (
    node.nodeType === 'Assignment' ||
    (node.nodeType === 'UnaryOperation' && ['++', '--'].includes(node.operator))
  )
}

export function inferBinary(analysis: Analysis, node: BinaryOperation): Value {
  const { operator, leftExpression, rightExpression } = node
  const [left, right] = [analysis.valueOf(leftExpression), analysis.valueOf(rightExpression)]
  // The right side of these is a count, not converted to the type of the left.
  if (operator === '**' || operator === '<<' || operator === '>>') {
    if (!isShielded(right.type)) {
      const leeway = left.leeway === 'literal' ? right.leeway : left.leeway
      return elementary(node, isShielded(left.type), leeway)
    }
    if (operator === '**') analysis.report(problems.exponentLeak, rightExpression)
    return elementary(node, true, isShielded(left.type) && !left.leeway ? undefined : right.leeway)
  }
  const isBranch = (operator === '&&' || operator === '||') && isShielded(left.type)
  if (isBranch && someNode(rightExpression, isAction))
    analysis.report(problems.branchLeak, leftExpression)
  const { type, leeway } = unify(analysis, [leftExpression, rightExpression], node)
  const isComparison = comparisons.has(operator) && isShielded(type) && leeway !== 'length'
  return elementary(node, isShielded(type), isComparison ? 'comparison' : leeway)
}

export function inferUnary(analysis: Analysis, node: UnaryOperation): Value {
  if (['++', '--', 'delete'].includes(node.operator)) checkWritable(analysis, node.subExpression)
  if (node.operator === 'delete') return { type: plain }
  const { type, leeway } = analysis.valueOf(node.subExpression)
  return elementary(node, isShielded(type), leeway)
}

function assignedSink(analysis: Analysis, target: Expression): Sink {
  checkWritable(analysis, target)
  const isPointer = isPointerVariable(analysis, target)
  if (isPointer) analysis.keepPointer(target)
  return { type: analysis.typeOf(target), isPointer, isPublic: isInStorage(analysis, target) }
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
