import type { InlineAssembly, UsingForDirective, VariableDeclaration } from 'solidity-ast'
import { assemblyCalls } from '../analysis/assembly.js'
import { type Node, spanOf } from '../analysis/ast.js'
import { holdsShielded } from '../analysis/types.js'
import { tag } from '../syntax/names.js'
import { type Code, code, type Edit, joinCode, splice } from '../text/code.js'
import { storageStructName } from './Appendix.js'
import type { Context } from './context.js'
import { privateSlot } from './runtime.js'
import { compiledName, hasShieldedSelector } from './selectors.js'
import { lowerInitialiser } from './writes.js'

function isStoredShielded({ analysis }: Context, node: VariableDeclaration): boolean {
  const isStored = node.stateVariable || node.storageLocation === 'storage'
  return isStored && holdsShielded(analysis.program.variable(node).type)
}

/** Gives a variable in storage its stored type. */
export function lowerVariable(context: Context, node: VariableDeclaration): Code | undefined {
  if (!node.typeName || !isStoredShielded(context, node)) return undefined
  const { type } = context.analysis.program.variable(node)
  const edits: Edit[] = [{ ...spanOf(node.typeName), code: [context.appendix.stored(type)] }]
  if (node.value && node.nameLocation) {
    const start = spanOf({ src: node.nameLocation }).end
    edits.push({ start, end: spanOf(node).end, code: lowerInitialiser(context, node, node.value) })
  }
  return splice(spanOf(node), edits)
}

/** Declares the stored form of a struct or a value type that holds shielded values. */
export function declareStorageStruct({ analysis, appendix }: Context, node: Node): void {
  const type = analysis.program.typeDefinedBy(node)
  if (type.kind === 'elementary' && type.wrapper)
    appendix.add(`struct ${storageStructName(type.wrapper)} { uint256 word; }`)
  if (type.kind !== 'struct' || !holdsShielded(type)) return
  const members = type.members.map((member) => `${appendix.stored(member.type)} ${member.name};`)
  appendix.add(`struct ${storageStructName(type.definition)} { ${members.join(' ')} }`)
}

/** Drops the functions that take shielded storage, which are called by name instead. */
export function lowerUsing(context: Context, node: UsingForDirective): Code | undefined {
  const paths =
    node.functionList?.flatMap((entry) => ('function' in entry ? [entry.function] : [])) ?? []
  const kept = paths.filter((path) => {
    const target = context.analysis.program.referent(path)
    const [receiver] = target?.nodeType === 'FunctionDefinition' ? target.parameters.parameters : []
    return !receiver || !isStoredShielded(context, receiver)
  })
  if (kept.length === paths.length || !node.typeName) return undefined
  if (kept.length === 0) return []
  const scope = node.global ? ' global' : ''
  return code`using {${joinCode(kept.map(context.render))}} for ${[spanOf(node.typeName)]}${scope};`
}

/** Renames a function or error whose selector is shielded, where it is declared or used. */
export function renaming({ analysis: { program } }: Context, node: Node): Edit[] {
  const isDeclaration =
    node.nodeType === 'FunctionDefinition' || node.nodeType === 'ErrorDefinition'
  const target = isDeclaration ? node : program.referent(node)
  if (!hasShieldedSelector(program, target)) return []
  // An import may have given it another name, which needs no change.
  if (node.nodeType === 'Identifier' && node.name !== target.name) return []
  const { end } = spanOf(isDeclaration && node.nameLocation ? { src: node.nameLocation } : node)
  return [{ start: end - target.name.length, end, code: [compiledName(program, target)] }]
}

export function lowerAssembly(
  { analysis: { program } }: Context,
  node: InlineAssembly,
): Code | undefined {
  const calls = assemblyCalls(node).filter((call) => program.roleOf(call) === 'opcode')
  if (calls.length === 0) return undefined
  const edits = calls.map(({ functionName }): Edit => {
    return { ...spanOf(functionName), code: [`${tag}_${functionName.name}_`] }
  })
  const used = new Set(calls.map(({ functionName }) => functionName.name))
  const definitions = [
    used.has('sload') &&
      `function ${tag}_sload_(${privateSlot}) -> ${tag}Word { ${tag}Word := sload(${privateSlot}) }`,
    used.has('sstore') &&
      `function ${tag}_sstore_(${privateSlot}, ${tag}Word) { sstore(${privateSlot}, ${tag}Word) }`,
  ]
  const close = spanOf(node).end - 1
  edits.push({ start: close, end: close, code: [` ${definitions.filter(Boolean).join(' ')} `] })
  return splice(spanOf(node), edits)
}
