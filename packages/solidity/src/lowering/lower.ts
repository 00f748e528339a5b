import type { Expression, MemberAccess } from 'solidity-ast'
import type { Analysis } from '../analysis/Analysis.js'
import {
  alternativesOf,
  componentsOf,
  isExpression,
  type Node,
  solidityChildren,
  spanOf,
  withoutParentheses,
} from '../analysis/ast.js'
import { typeWrittenAs } from '../analysis/calls.js'
import type { Unit } from '../analysis/Program.js'
import { isShieldedStorage } from '../analysis/storage.js'
import { holdsMapping, isReference } from '../analysis/types.js'
import type { SolcSource } from '../messages.js'
import { createSource } from '../sources/collectSources.js'
import { type Code, code, type Edit, rewrite, splice } from '../text/code.js'
import { Appendix, moduleAlias } from './Appendix.js'
import { isByteAccess, lowerCall, lowerIndex, lowerMember } from './accesses.js'
import type { Context } from './context.js'
import { checkCopyOrder } from './copyOrder.js'
import {
  declareStorageStruct,
  lowerAssembly,
  lowerUsing,
  lowerVariable,
  renaming,
} from './declarations.js'
import { runtimeName, runtimeSource } from './runtime.js'
import { StorageFunctions } from './StorageFunctions.js'
import { interfaceId } from './selectors.js'
import { lowerTupleAssignment } from './tuples.js'
import { lowerAssignment, lowerUnary } from './writes.js'

function lowerMagic({ analysis, appendix }: Context, node: MemberAccess): Code | undefined {
  const { program } = analysis
  if (node.memberLocation && program.roleOf({ src: node.memberLocation }) === 'ms')
    return [`${appendix.runtime('timestampMs')}()`]
  const meta = withoutParentheses(node.expression)
  const isId = node.memberName === 'interfaceId' && !program.referent(node)
  const [subject] = isId && meta.nodeType === 'FunctionCall' ? meta.arguments : []
  const type = subject && typeWrittenAs(analysis, subject)
  if (type?.kind !== 'named' || type.definition.nodeType !== 'ContractDefinition') return undefined
  return [`bytes4(0x${interfaceId(program, type.definition)})`]
}

/** The whole of a node's new text, if it needs more than its children rewritten. */
function lowerNode(context: Context, node: Node): Code | undefined {
  switch (node.nodeType) {
    case 'Assignment':
      return componentsOf(node.leftHandSide)
        ? lowerTupleAssignment(context, node)
        : lowerAssignment(context, node)
    case 'UnaryOperation':
      return lowerUnary(context, node)
    case 'MemberAccess':
      return lowerMagic(context, node) ?? lowerMember(context, node)
    case 'IndexAccess':
      return lowerIndex(context, node)
    case 'FunctionCall':
      return lowerCall(context, node)
    case 'VariableDeclaration':
      return lowerVariable(context, node)
    case 'UsingForDirective':
      return lowerUsing(context, node)
    case 'InlineAssembly':
      return lowerAssembly(context, node)
    case 'ExpressionStatement':
      context.analysis.keepPointer(node.expression)
      return undefined
    case 'StructDefinition':
    case 'UserDefinedValueTypeDefinition':
      declareStorageStruct(context, node)
      return undefined
    default:
      return undefined
  }
}

/** Whether the expression is shielded storage whose value is read, and so needs a load. */
function needsLoad(context: Context, node: Expression): boolean {
  const { analysis } = context
  if (analysis.isPointer(node) || alternativesOf(node) || isByteAccess(context, node)) return false
  return isShieldedStorage(analysis, node) && !holdsMapping(analysis.typeOf(node))
}

function editsIn(context: Context, node: Node): Edit[] {
  const span = spanOf(node)
  const whole = lowerNode(context, node)
  const edits = whole
    ? [{ ...span, code: whole }]
    : [
        ...solidityChildren(node).flatMap((child) => editsIn(context, child)),
        ...renaming(context, node),
      ]
  if (!isExpression(node) || !needsLoad(context, node)) return edits
  if (isReference(context.analysis.typeOf(node))) checkCopyOrder(context.analysis, node)
  const load = context.functions.load(context.analysis.typeOf(node))
  return [{ ...span, code: code`${load}(${splice(span, edits)})` }]
}

function lowerUnit(analysis: Analysis, unit: Unit, cells: Set<string>): SolcSource {
  const appendix = new Appendix(analysis.program, unit, cells)
  const context: Context = {
    analysis,
    appendix,
    functions: new StorageFunctions(appendix),
    render: (node) => splice(spanOf(node), editsIn(context, node)),
    place: (node) => {
      analysis.keepPointer(node)
      return context.render(node)
    },
  }
  const edits = editsIn(context, unit.ast)
  const { text, origin } = rewrite(unit.text, edits, appendix.toString())
  return { name: unit.name, source: unit.source, text, origin: (at) => unit.origin(origin(at)) }
}

/**
 * Rewrites the erased sources so that shielded storage is only ever reached through functions of
 * ours. The result is stock Solidity, whose IR then needs only opcodes and selectors replaced.
 */
export function lower(analysis: Analysis): { units: SolcSource[]; remappings: string[] } {
  const cells = new Set<string>()
  const units = analysis.program.units.map((unit) => lowerUnit(analysis, unit, cells))
  const runtime = { ...createSource(runtimeName, runtimeSource(cells)), isGenerated: true }
  return {
    units: [...units, { ...rewrite(runtime.text, []), name: runtimeName, source: runtime }],
    remappings: analysis.program.units.map((unit) => `:${moduleAlias(unit)}=${unit.name}`),
  }
}
