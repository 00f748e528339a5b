import type { Expression } from 'solidity-ast'
import type { Analysis } from './Analysis.js'
import {
  alternativesOf,
  calleeKind,
  isStorageReference,
  receiverOf,
  withoutParentheses,
} from './ast.js'
import { holdsShielded, isShielded, isShieldedAlike } from './types.js'

/** The array, mapping or struct that an expression picks a part of. */
export function containerOf(node: Expression): Expression | undefined {
  if (node.nodeType === 'IndexAccess') return node.baseExpression
  if (node.nodeType === 'MemberAccess' && node.referencedDeclaration) return node.expression
  const isPush = node.nodeType === 'FunctionCall' && calleeKind(node) === 'arraypush'
  return isPush && node.arguments.length === 0 ? receiverOf(node) : undefined
}

/** Whether an expression names a place in storage. */
export function isInStorage(analysis: Analysis, expression: Expression): boolean {
  const node = withoutParentheses(expression)
  if (isStorageReference(node)) return true
  const referent = analysis.program.referent(node)
  if (referent?.nodeType === 'VariableDeclaration' && referent.stateVariable) return true
  const container = containerOf(node)
  return container !== undefined && isStorageReference(container)
}

/** Whether it is a local `storage` variable, which an assignment points elsewhere. */
export function isPointerVariable(analysis: Analysis, node: Expression): boolean {
  const referent = analysis.program.referent(withoutParentheses(node))
  return referent?.nodeType === 'VariableDeclaration' && referent.storageLocation === 'storage'
}

/**
 * Whether it reaches storage through a cast between shielded and plain, as `bytes(secret)[0]` does.
 * Its type then says nothing of its slots.
 */
export function isCastStorage(analysis: Analysis, node: Expression): boolean {
  const alternatives = alternativesOf(node)
  if (alternatives) return alternatives.some((each) => isCastStorage(analysis, each))
  if (node.nodeType === 'FunctionCall' && node.kind === 'typeConversion') {
    const [operand] = node.arguments
    if (!operand || !isStorageReference(node)) return false
    const isAlike = isShieldedAlike(analysis.typeOf(operand), analysis.typeOf(node))
    return !isAlike || isCastStorage(analysis, operand)
  }
  const container = containerOf(node)
  return container !== undefined && isCastStorage(analysis, container)
}

/**
 * Whether an expression refers to storage that holds shielded values. solc's own loads and stores
 * must never reach it.
 */
export function isShieldedStorage(analysis: Analysis, node: Expression): boolean {
  return (
    holdsShielded(analysis.typeOf(node)) &&
    isInStorage(analysis, node) &&
    !isCastStorage(analysis, node)
  )
}

/** The stored `sbytes` that an expression is, or is a cast of. Its slots stay private under any cast. */
export function privateBytesOf(analysis: Analysis, expression: Expression): Expression | undefined {
  const node = withoutParentheses(expression)
  if (!isStorageReference(node)) return undefined
  if (node.nodeType === 'FunctionCall' && node.kind === 'typeConversion')
    return node.arguments[0] && privateBytesOf(analysis, node.arguments[0])
  return isShielded(analysis.typeOf(node)) && isShieldedStorage(analysis, node) ? node : undefined
}

/** Whether it is stored `sbytes`, under any cast and in every branch. */
export function isPrivateBytes(analysis: Analysis, node: Expression): boolean {
  const alternatives = alternativesOf(node)
  if (alternatives) return alternatives.every((each) => isPrivateBytes(analysis, each))
  return privateBytesOf(analysis, node) !== undefined
}
