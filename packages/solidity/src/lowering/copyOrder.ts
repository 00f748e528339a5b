import type { Expression } from 'solidity-ast'
import type { Analysis } from '../analysis/Analysis.js'
import {
  alternativesOf,
  calleeKind,
  isExpression,
  type Node,
  solidityChildren,
  someNode,
  spanOf,
  typeIdentifier,
} from '../analysis/ast.js'
import { earlyCopy } from '../analysis/problems.js'
import { isInStorage } from '../analysis/storage.js'

function changesState(analysis: Analysis, node: Node): boolean {
  switch (node.nodeType) {
    case 'FunctionCall': {
      const mutability = /^t_function_[a-z\d]+_(nonpayable|payable)/.test(
        typeIdentifier(node.expression),
      )
      return node.kind === 'functionCall' && mutability && calleeKind(node) !== 'error'
    }
    case 'Assignment':
      return isInStorage(analysis, node.leftHandSide)
    case 'UnaryOperation':
      return ['++', '--'].includes(node.operator) && isInStorage(analysis, node.subExpression)
    default:
      return false
  }
}

/**
 * solc passes a struct, an array or bytes by reference, and may copy it only after evaluating the
 * rest of the call or tuple. We copy shielded storage at once, so a later argument that writes to
 * it could give a different result.
 */
export function checkCopyOrder(analysis: Analysis, copied: Expression): void {
  let part: Node = copied
  for (
    let whole = analysis.program.parent(part);
    whole && isExpression(whole);
    whole = analysis.program.parent(part)
  ) {
    const { end } = spanOf(part)
    const later = solidityChildren(whole).filter((sibling) => spanOf(sibling).start >= end)
    const passesOn =
      alternativesOf(whole) ||
      (whole.nodeType === 'FunctionCall' && whole.kind === 'typeConversion') ||
      (whole.nodeType === 'MemberAccess' && typeIdentifier(whole).startsWith('t_function'))
    if (!passesOn) {
      if (later.some((sibling) => someNode(sibling, (node) => changesState(analysis, node))))
        analysis.report(earlyCopy, copied)
      return
    }
    part = whole
  }
}
