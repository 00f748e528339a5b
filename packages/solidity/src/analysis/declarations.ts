import type { FunctionDefinition, ModifierDefinition, VariableDeclaration } from 'solidity-ast'
import type { Analysis } from './Analysis.js'
import { flow } from './flow.js'
import * as problems from './problems.js'
import { describe, holdsShielded, isShieldedAlike, mentionsShielded, plain } from './types.js'

/** The public place that a declaration would put its value in, and what to do instead. */
function publicLocation(
  analysis: Analysis,
  node: VariableDeclaration,
): [string, string] | undefined {
  const { program } = analysis
  const list = program.parent(node)
  const owner = list && program.parent(list)
  if (node.mutability !== 'mutable')
    return [
      `a${node.constant ? ' constant' : 'n immutable'}`,
      'Its value is in the bytecode, so use a state variable.',
    ]
  if (node.stateVariable && node.visibility === 'public')
    return [
      'a public state variable',
      'Its getter would show it to anyone, so make it private or internal.',
    ]
  if (owner?.nodeType === 'EventDefinition')
    return ['an event', 'Logs are public, so encrypt the value or cast it.']
  const isReturned =
    (owner?.nodeType === 'FunctionDefinition' && owner.returnParameters === list) ||
    (owner?.nodeType === 'FunctionTypeName' && owner.returnParameterTypes === list)
  if (isReturned && (owner.visibility === 'public' || owner.visibility === 'external'))
    return [
      'the return value of a public or external function',
      'Check the caller, then cast it to its plain type.',
    ]
  return undefined
}

/** A getter's parameters are plain, so it can't stand for a function that takes shielded ones. */
function checkGetter(analysis: Analysis, node: VariableDeclaration): void {
  const { program } = analysis
  const parameters = (node.baseFunctions ?? []).flatMap((id) => {
    const base = program.node(id)
    return base?.nodeType === 'FunctionDefinition' ? program.variables(base.parameters) : []
  })
  const shielded = parameters.find(({ type }) => holdsShielded(type))
  if (shielded)
    analysis.report(problems.mismatchedOverride('a plain key', describe(shielded.type)), node)
}

export function checkVariable(analysis: Analysis, node: VariableDeclaration): void {
  const { program } = analysis
  const { type } = program.variable(node)
  const isSecret =
    node.stateVariable && node.visibility === 'public' ? mentionsShielded : holdsShielded
  const exposed = isSecret(type) ? publicLocation(analysis, node) : undefined
  if (exposed) analysis.report(problems.exposedType(describe(type), ...exposed), node)
  else if (node.value) flow(analysis, node.value, { type, isPublic: true })
  if (!exposed) checkGetter(analysis, node)
  if (!holdsShielded(type)) return

  if (node.storageLocation === 'transient')
    analysis.report(problems.unsupported('A transient shielded variable', 'Use storage.'), node)
  if (program.enclosing(node, 'ErrorDefinition'))
    analysis.report(problems.errorParameter(describe(type)), node)
  const list = program.parent(node)
  const holder = list && program.parent(list)
  if (holder?.nodeType === 'FunctionTypeName' && holder.visibility === 'external' && !exposed)
    analysis.report(problems.externalFunctionType, node)
  const owner = program.enclosing(node, 'FunctionDefinition')
  if (owner?.kind === 'constructor' && owner.parameters.parameters.includes(node))
    analysis.report(problems.constructorLeak, node)
}

/**
 * solc saw only erased types, so it may have accepted as an override what is really an overload.
 */
export function checkOverride(
  analysis: Analysis,
  node: FunctionDefinition | ModifierDefinition,
): void {
  const { program } = analysis
  const isFunction = node.nodeType === 'FunctionDefinition'
  const signature = (each: FunctionDefinition | ModifierDefinition) =>
    [each.parameters, 'returnParameters' in each ? each.returnParameters : null]
      .flatMap((list) => program.variables(list))
      .map(({ type }) => type)

  for (const id of (isFunction ? node.baseFunctions : node.baseModifiers) ?? []) {
    const base = program.node(id)
    if (base?.nodeType !== node.nodeType) continue
    const inherited = signature(base)
    for (const [index, type] of signature(node).entries()) {
      const other = inherited[index] ?? plain
      if (isShieldedAlike(type, other)) continue
      const place = program.placeOf(node)
      const problem = problems.mismatchedOverride(describe(type), describe(other))
      analysis.findings.push({ problem, place, overloads: [place, program.placeOf(base)] })
    }
  }
}
