import type { Expression, IndexAccess, MemberAccess, TupleExpression } from 'solidity-ast'
import type { Analysis, Value } from './Analysis.js'
import { typeIdentifier, withoutParentheses } from './ast.js'
import { inferCall, typeWrittenAs } from './calls.js'
import { flow } from './flow.js'
import { elementary, inferAssignment, inferBinary, inferUnary, unify } from './operators.js'
import * as problems from './problems.js'
import { hasPrivateLength, holdsShielded, isShielded, plain, type Type } from './types.js'

export function checkCondition(analysis: Analysis, condition: Expression): void {
  if (isShielded(analysis.typeOf(condition))) analysis.report(problems.branchLeak, condition)
}

/** A number that picks or sizes a place in an array. */
export function checkIndex(analysis: Analysis, index: Expression | null | undefined): void {
  if (!index) return
  const { type, coercion } = analysis.valueOf(index)
  if (isShielded(type) && coercion !== 'plain')
    analysis.report(coercion === 'length' ? problems.plainLength : problems.shieldedKey, index)
}

function declaredType(analysis: Analysis, node: Expression): Type {
  const { program } = analysis
  const referent = program.referent(node)
  switch (referent?.nodeType) {
    case 'VariableDeclaration': {
      const { type } = program.variable(referent)
      const isGetter = typeIdentifier(node).startsWith('t_function') && type.kind !== 'function'
      return isGetter ? plain : type
    }
    case 'FunctionDefinition':
    case 'ErrorDefinition':
    case 'EventDefinition': {
      const parameters = program.variables(referent.parameters)
      const returns = program.variables(
        'returnParameters' in referent ? referent.returnParameters : null,
      )
      return { kind: 'function', parameters, returns, attributes: '' }
    }
    default:
      return plain
  }
}

/** Whether it is `msg.data` in a function whose arguments, which that encodes, are shielded. */
function isShieldedCalldata({ program }: Analysis, node: MemberAccess): boolean {
  if (node.memberName !== 'data' || typeIdentifier(node.expression) !== 't_magic_message')
    return false
  const owner = program.enclosing(node, 'FunctionDefinition')
  return (
    !!owner?.functionSelector &&
    program.variables(owner.parameters).some(({ type }) => holdsShielded(type))
  )
}

function inferMember(analysis: Analysis, node: MemberAccess): Value {
  const { expression, memberName } = node
  if (analysis.program.referent(node)) return { type: declaredType(analysis, node) }
  const base = analysis.valueOf(expression)
  const hasPlainLength = base.coercion === 'encoding' || base.coercion === 'plain'
  if (memberName === 'length' && hasPrivateLength(base.type) && !hasPlainLength)
    return elementary(node, true, 'length')
  if (isShielded(base.type) && ['call', 'staticcall', 'delegatecall'].includes(memberName))
    analysis.report(problems.shieldedCall(memberName), node)
  if (isShielded(base.type) && ['balance', 'transfer', 'send'].includes(memberName))
    analysis.report(problems.payableAddress(memberName), node)
  if (isShielded(base.type) && (memberName === 'code' || memberName === 'codehash')) {
    analysis.report(problems.codeLeak(memberName), node)
    return elementary(node, true, 'plain')
  }
  if (isShieldedCalldata(analysis, node)) return elementary(node, true, 'encoding')

  const meta = withoutParentheses(expression)
  const isMeta = typeIdentifier(meta).startsWith('t_magic_meta_type')
  const [subject] = isMeta && meta.nodeType === 'FunctionCall' ? meta.arguments : []
  return elementary(node, subject !== undefined && isShielded(typeWrittenAs(analysis, subject)))
}

function inferIndex(analysis: Analysis, node: IndexAccess): Value {
  const { type, coercion } = analysis.valueOf(node.baseExpression)
  const index = node.indexExpression
  if (type.kind === 'mapping' && isShielded(type.key) && index)
    flow(analysis, index, { type: type.key })
  else checkIndex(analysis, index)

  if (type.kind === 'mapping') return { type: type.value }
  if (type.kind === 'array') return { type: type.element, coercion }
  return elementary(node, isShielded(type), coercion === 'literal' ? undefined : coercion)
}

function inferTuple(analysis: Analysis, node: TupleExpression): Value {
  if (node.isInlineArray) {
    const elements = node.components.filter((component) => component !== null)
    const { type: element, coercion } = unify(analysis, elements, node)
    return { type: { kind: 'array', element, length: `${elements.length}` }, coercion }
  }
  const inner = withoutParentheses(node)
  if (inner !== node) return analysis.valueOf(inner)
  const components = node.components.map((each) => (each ? analysis.typeOf(each) : plain))
  return { type: { kind: 'tuple', components } }
}

export function inferExpression(analysis: Analysis, node: Expression): Value {
  switch (node.nodeType) {
    case 'Literal': {
      if (analysis.program.roleOf(node) !== 'literal') return { type: plain, coercion: 'literal' }
      analysis.report(problems.literalLeak, node)
      return elementary(node, true)
    }
    case 'Identifier': {
      const { program } = analysis
      const coercion = program.isPrivatePointer(program.referent(node)) ? 'plain' : undefined
      return { type: declaredType(analysis, node), coercion }
    }
    case 'MemberAccess':
      return inferMember(analysis, node)
    case 'IndexAccess':
      return inferIndex(analysis, node)
    case 'IndexRangeAccess':
      checkIndex(analysis, node.startExpression)
      checkIndex(analysis, node.endExpression)
      return analysis.valueOf(node.baseExpression)
    case 'TupleExpression':
      return inferTuple(analysis, node)
    case 'Conditional': {
      checkCondition(analysis, node.condition)
      // Tuples are checked branch by branch, where they are taken apart.
      if (typeIdentifier(node).startsWith('t_tuple')) return analysis.valueOf(node.trueExpression)
      return unify(analysis, [node.trueExpression, node.falseExpression], node)
    }
    case 'BinaryOperation':
      return inferBinary(analysis, node)
    case 'UnaryOperation':
      return inferUnary(analysis, node)
    case 'Assignment':
      return inferAssignment(analysis, node)
    case 'FunctionCall':
      return inferCall(analysis, node)
    case 'FunctionCallOptions':
      for (const option of node.options) flow(analysis, option, { type: plain, isPublic: true })
      return analysis.valueOf(node.expression)
    case 'NewExpression':
    case 'ElementaryTypeNameExpression':
      return { type: plain }
  }
}
