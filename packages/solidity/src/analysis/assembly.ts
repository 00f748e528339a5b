import type { InlineAssembly, YulFunctionCall } from 'solidity-ast'
import type { YulNode } from 'solidity-ast/node.js'
import type { Analysis } from './Analysis.js'
import { childrenOf } from './ast.js'
import { publicStore } from './problems.js'
import { isPrivate } from './types.js'

/** Every call in a block of assembly. */
export function assemblyCalls(node: object): YulFunctionCall[] {
  return childrenOf<YulNode>(node).flatMap((child) => [
    ...(child.nodeType === 'YulFunctionCall' ? [child] : []),
    ...assemblyCalls(child),
  ])
}

/** Assembly has no types, so only the plain case is caught: `sstore(secret.slot, …)`. */
export function checkAssembly(analysis: Analysis, node: InlineAssembly): void {
  const { program } = analysis
  for (const call of assemblyCalls(node)) {
    if (call.functionName.name !== 'sstore' || program.roleOf(call) === 'opcode') continue
    const slot = node.externalReferences.find(({ src }) => src === call.arguments[0]?.src)
    const variable = slot?.isSlot ? program.node(slot.declaration) : undefined
    if (variable?.nodeType === 'VariableDeclaration' && isPrivate(program.variable(variable).type))
      analysis.report(publicStore, call)
  }
}
