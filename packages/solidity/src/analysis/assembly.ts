import type { InlineAssembly, YulExpression, YulFunctionCall } from 'solidity-ast'
import type { YulNode } from 'solidity-ast/node.js'
import type { Analysis } from './Analysis.js'
import { childrenOf, type Located, type Node, solidityChildren, spanOf } from './ast.js'
import type { Program } from './Program.js'
import * as problems from './problems.js'
import { holdsShielded, isPrivate, startsPrivate, type Type } from './types.js'

function descendants(node: object): YulNode[] {
  return childrenOf<YulNode>(node).flatMap((child) => [child, ...descendants(child)])
}

/** Every call in a block of assembly. */
export function assemblyCalls(node: object): YulFunctionCall[] {
  return descendants(node).filter((each) => each.nodeType === 'YulFunctionCall')
}

function opcodeOf(program: Program, call: YulFunctionCall): string {
  const { name } = call.functionName
  return program.roleOf(call) === 'opcode' ? `c${name.slice(1)}` : name
}

/** The type of the Solidity variable that is named here with this suffix, as in `secret.slot`. */
function variableAt(
  program: Program,
  block: InlineAssembly,
  at: Located | undefined,
  suffix?: 'slot',
): Type | undefined {
  const reference = block.externalReferences.find(
    (each) => each.src === at?.src && each.suffix === suffix,
  )
  const variable = program.node(reference?.declaration)
  return variable?.nodeType === 'VariableDeclaration' ? program.variable(variable).type : undefined
}

/**
 * Gives a test of whether an expression derives from a shielded variable or a `cload`. Values are
 * followed through the block's variables and functions, whatever their order, but not through memory.
 */
function traceSecrets(program: Program, block: InlineAssembly): (node: YulExpression) => boolean {
  const nodes = descendants(block)
  const functions = nodes.filter((node) => node.nodeType === 'YulFunctionDefinition')
  const definitionOf = (call: YulFunctionCall) =>
    functions.find(({ name }) => name === call.functionName.name)
  const secrets = new Set<string>()

  function isSecret(node: YulExpression): boolean {
    if (node.nodeType === 'YulLiteral') return false
    if (node.nodeType === 'YulIdentifier') {
      const type = variableAt(program, block, node)
      return secrets.has(node.name) || (type !== undefined && isPrivate(type))
    }
    const definition = definitionOf(node)
    if (definition) return !!definition.returnVariables?.some(({ name }) => secrets.has(name))
    return opcodeOf(program, node) === 'cload' || node.arguments.some(isSecret)
  }

  const moves = nodes.flatMap((node) => {
    if (node.nodeType === 'YulAssignment')
      return node.variableNames.map(({ name }) => ({ name, value: node.value }))
    if (node.nodeType === 'YulVariableDeclaration')
      return node.variables.map(({ name }) => ({ name, value: node.value }))
    if (node.nodeType !== 'YulFunctionCall') return []
    return (
      definitionOf(node)?.parameters?.map(({ name }, index) => ({
        name,
        value: node.arguments[index],
      })) ?? []
    )
  })
  for (let known = -1; known < secrets.size; ) {
    known = secrets.size
    for (const { name, value } of moves) if (value && isSecret(value)) secrets.add(name)
  }
  return isSecret
}

/** The type of the variable whose slot an expression is, by name or through `let`. */
function slotOwner(
  program: Program,
  block: InlineAssembly,
  at: YulExpression | undefined,
): Type | undefined {
  if (at?.nodeType !== 'YulIdentifier') return undefined
  const nodes = descendants(block)
  const isIt = ({ name }: { name: string }) => name === at.name
  const isAssigned = nodes.some(
    (node) => node.nodeType === 'YulAssignment' && node.variableNames.some(isIt),
  )
  const [only, ...others] = nodes.filter((node) => node.nodeType === 'YulTypedName' && isIt(node))
  const declaration = nodes
    .filter((node) => node.nodeType === 'YulVariableDeclaration')
    .find(({ variables }) => variables[0] === only)
  return declaration && !isAssigned && others.length === 0
    ? slotOwner(program, block, declaration.value ?? undefined)
    : variableAt(program, block, at, 'slot')
}

type LiteralAccess = { opcode: string; slot: bigint; call: YulFunctionCall }

/** The loads and stores below a node whose slot is written as a number. */
export function listLiteralAccesses(program: Program, node: Node): LiteralAccess[] {
  if (node.nodeType !== 'InlineAssembly')
    return solidityChildren(node).flatMap((child) => listLiteralAccesses(program, child))
  return assemblyCalls(node).flatMap((call) => {
    const [opcode, [slot]] = [opcodeOf(program, call), call.arguments]
    const digits = slot?.nodeType === 'YulLiteral' && slot.kind === 'number' && slot.value
    return digits && /^[cs](load|store)$/.test(opcode)
      ? [{ opcode, slot: BigInt(digits), call }]
      : []
  })
}

/** Finds an `sload` or `sstore` of a numbered slot that the same function has made private. */
export function checkSlotOrder(analysis: Analysis, definition: Node): void {
  const accesses = listLiteralAccesses(analysis.program, definition)
  const madePrivate = new Set<bigint>()
  // A call runs after the calls in its arguments, which also end before it does.
  accesses.sort((a, b) => spanOf(a.call).end - spanOf(b.call).end)
  for (const { opcode, slot, call } of accesses) {
    if (opcode === 'cstore') madePrivate.add(slot)
    else if (opcode !== 'cload' && madePrivate.has(slot))
      analysis.report(problems.afterPrivateStore(opcode), call)
  }
}

/** The arguments of an opcode that anyone can read afterwards. */
function publicArguments(opcode: string, { arguments: given }: YulFunctionCall): YulExpression[] {
  if (opcode === 'sstore' || opcode === 'tstore') return given.slice(1)
  return /^log\d$/.test(opcode) ? given : []
}

/** Assembly has no types, so this catches what can be seen: a variable's own slot, and its value. */
export function checkAssembly(analysis: Analysis, block: InlineAssembly): void {
  const { program } = analysis
  const isSecret = traceSecrets(program, block)
  for (const call of assemblyCalls(block)) {
    const opcode = opcodeOf(program, call)
    const named = variableAt(program, block, call.arguments[0], 'slot')
    const owner = /^[cs](load|store)$/.test(opcode)
      ? slotOwner(program, block, call.arguments[0])
      : undefined
    const isPrivateSlot = owner && startsPrivate(owner)
    const leaked = publicArguments(opcode, call).find(isSecret)
    if (named && isPrivate(named) && opcode === 'sstore')
      analysis.report(problems.publicStore, call)
    else if (isPrivateSlot && opcode === 'sstore') analysis.report(problems.storeToPrivate, call)
    else if (isPrivateSlot && opcode === 'sload') analysis.report(problems.publicLoad, call)
    else if (
      owner &&
      !isPrivateSlot &&
      opcode === 'cstore' &&
      !(owner.kind === 'mapping' && holdsShielded(owner))
    )
      analysis.report(problems.privateStore, call)
    else if (leaked) analysis.report(problems.assemblyLeak(opcode), leaked)
  }
}
