import type { Expression, FunctionCall, TypeDescriptions } from 'solidity-ast'
import type { Node } from 'solidity-ast/node.js'
import type { Span } from '../text/code.js'

export type { Node }

export type Located = { src: string }

export function spanOf({ src }: Located): Span {
  const [start = 0, length = 0] = src.split(':').map(Number)
  return { start, end: start + length }
}

/** The nearest nodes below this one that match, wherever solc keeps them. */
export function childrenOf<Child = Node>(node: object): Child[] {
  return Object.values(node).flatMap((value) => {
    if (typeof value !== 'object' || value === null) return []
    return 'nodeType' in value ? [value] : childrenOf<Child>(value)
  })
}

/** Solidity nodes below this one. Assembly has a tree of its own. */
export function solidityChildren(node: Node): Node[] {
  return node.nodeType === 'InlineAssembly' ? [] : childrenOf(node)
}

export function typeIdentifier(node: Expression): string {
  return node.typeDescriptions.typeIdentifier ?? ''
}

/** Whether solc types it as a reference into storage. */
export function isStorageReference(node: Expression): boolean {
  return /^t_mapping|_storage(_ptr)?$/.test(typeIdentifier(node))
}

export function isExpression(node: Node): node is Expression {
  return expressionKinds.has(node.nodeType)
}

const expressionKinds = new Set<string>([
  'Assignment',
  'BinaryOperation',
  'Conditional',
  'ElementaryTypeNameExpression',
  'FunctionCall',
  'FunctionCallOptions',
  'Identifier',
  'IndexAccess',
  'IndexRangeAccess',
  'Literal',
  'MemberAccess',
  'NewExpression',
  'TupleExpression',
  'UnaryOperation',
] satisfies Expression['nodeType'][])

export function withoutParentheses(node: Expression): Expression {
  if (node.nodeType !== 'TupleExpression' || node.isInlineArray) return node
  const [only, ...rest] = node.components
  return only && rest.length === 0 ? withoutParentheses(only) : node
}

/** The components of `(a, , b)`, or nothing if it is not a tuple written out. */
export function componentsOf(node: Expression): (Expression | null)[] | undefined {
  const inner = withoutParentheses(node)
  return inner.nodeType === 'TupleExpression' && !inner.isInlineArray ? inner.components : undefined
}

/** The expressions that this one merely passes on: what is in parentheses, or both branches. */
export function alternativesOf(node: Expression): Expression[] | undefined {
  if (node.nodeType === 'Conditional') return [node.trueExpression, node.falseExpression]
  const inner = withoutParentheses(node)
  return inner === node ? undefined : [inner]
}

/** solc's name for the kind of function called: `arraypush`, `abiencode`, `internal`… */
export function calleeKind(call: FunctionCall): string {
  return /^t_function_([a-z\d]+)/.exec(typeIdentifier(call.expression))?.[1] ?? ''
}

/** What stands before the dot in `receiver.f(…)`. */
export function receiverOf(call: FunctionCall): Expression | undefined {
  const callee = withoutParentheses(call.expression)
  return callee.nodeType === 'MemberAccess' ? callee.expression : undefined
}

/** Whether the node, or any below it, passes the test. */
export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || solidityChildren(node).some((child) => someNode(child, test))
}

/** The length of the array type that a node names, as solc worked it out, unless it is dynamic. */
export function arrayLength(node: { typeDescriptions: TypeDescriptions }): string | undefined {
  return /\[(\d+)\][^\]]*$/.exec(node.typeDescriptions.typeString ?? '')?.[1]
}
