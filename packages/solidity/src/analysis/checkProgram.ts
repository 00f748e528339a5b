import type { Expression, TryStatement } from 'solidity-ast'
import { Analysis } from './Analysis.js'
import { checkAssembly, checkSlotOrder } from './assembly.js'
import { isExpression, type Node } from './ast.js'
import { constructorParameters } from './calls.js'
import { checkOverride, checkVariable } from './declarations.js'
import { checkCondition } from './expressions.js'
import { flow, flowEach, sinkOf } from './flow.js'
import type { Program } from './Program.js'
import * as problems from './problems.js'
import { isPrivateBytes } from './storage.js'
import { describe, isShielded } from './types.js'

/** The arguments of a modifier or of a base contract's constructor. */
function checkInvocation(analysis: Analysis, name: Node, given?: Expression[] | null): void {
  const { program } = analysis
  const target = program.referent(name)
  const parameters =
    target?.nodeType === 'ModifierDefinition'
      ? program.variables(target.parameters)
      : constructorParameters(analysis, target)
  for (const [index, parameter] of parameters.entries())
    if (given?.[index]) flow(analysis, given[index], sinkOf(parameter))
}

function checkTry(analysis: Analysis, node: TryStatement): void {
  for (const [index, clause] of node.clauses.entries()) {
    const variables = analysis.program.variables(clause.parameters)
    if (index === 0 && variables.length > 0)
      flowEach(analysis, node.externalCall, variables.map(sinkOf))
  }
}

function checkNode(analysis: Analysis, node: Node): void {
  const { program } = analysis
  switch (node.nodeType) {
    case 'VariableDeclaration':
      checkVariable(analysis, node)
      return
    case 'FunctionDefinition':
    case 'ModifierDefinition':
      checkOverride(analysis, node)
      checkSlotOrder(analysis, node)
      return
    case 'ModifierInvocation':
      checkInvocation(analysis, node.modifierName, node.arguments)
      return
    case 'InheritanceSpecifier':
      checkInvocation(analysis, node.baseName, node.arguments)
      return
    case 'InlineAssembly':
      checkAssembly(analysis, node)
      return
    case 'TryStatement':
      checkTry(analysis, node)
      return
    case 'IfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'ForStatement':
      if (node.condition) checkCondition(analysis, node.condition)
      return
    case 'VariableDeclarationStatement': {
      const sinks = node.declarations.map((each) =>
        each
          ? { ...sinkOf(program.variable(each)), isPrivatePointer: program.isPrivatePointer(each) }
          : undefined,
      )
      if (node.initialValue) flowEach(analysis, node.initialValue, sinks)
      return
    }
    case 'Return': {
      const owner = program.enclosing(node, 'FunctionDefinition')
      const sinks = program.variables(owner?.returnParameters).map(sinkOf)
      if (node.expression) flowEach(analysis, node.expression, sinks)
      return
    }
    case 'Mapping':
      if (isShielded(program.typeNamed(node.keyType)))
        analysis.report(problems.shieldedKey, node.keyType)
      return
    default:
      if (isExpression(node)) analysis.valueOf(node)
  }
}

/** Finds each `bytes storage p = bytes(secret)`. Every use of `p` depends on this, so it is first. */
function findPrivatePointers(analysis: Analysis): void {
  const { program } = analysis
  for (const node of program.nodes()) {
    if (node.nodeType !== 'VariableDeclarationStatement' || !node.initialValue) continue
    const [variable, ...others] = node.declarations
    if (variable?.storageLocation !== 'storage' || others.length > 0) continue
    const isBytes = describe(program.variable(variable).type) === 'bytes'
    if (isBytes && isPrivateBytes(analysis, node.initialValue)) program.addPrivatePointer(variable)
  }
}

/** Works out which expressions are shielded, and applies the language's rules to them. */
export function checkProgram(program: Program): Analysis {
  const analysis = new Analysis(program)
  findPrivatePointers(analysis)
  for (const node of program.nodes()) checkNode(analysis, node)
  return analysis
}
