import type { ContractDefinition } from 'solidity-ast'
import type { Program } from '../analysis/Program.js'
import { holdsShielded } from '../analysis/types.js'
import { isShieldedSource } from '../syntax/marks.js'

/**
 * The contracts whose code is inside this one's, and which the test runner must be able to know
 * there. A plain contract differs from its artifact, as it has gone through the IR pipeline. One with
 * a shielded constructor argument could differ, and a script must never miss it.
 */
export function findEmbedded(program: Program, holder: ContractDefinition): ContractDefinition[] {
  const reached = new Set([holder])
  for (const { contractDependencies } of reached)
    for (const node of contractDependencies.map((id) => program.node(id)))
      if (node?.nodeType === 'ContractDefinition') reached.add(node)
  const takesSecret = ({ nodes }: ContractDefinition) =>
    nodes.some(
      (node) =>
        node.nodeType === 'FunctionDefinition' &&
        node.kind === 'constructor' &&
        program.variables(node.parameters).some(({ type }) => holdsShielded(type)),
    )
  const holderUnit = program.unitOf(holder)
  return [...reached].filter((each) => {
    const unit = program.unitOf(each)
    return unit !== holderUnit && (takesSecret(each) || !isShieldedSource(unit.source))
  })
}
