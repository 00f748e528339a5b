import type { Assignment, Expression, UnaryOperation, VariableDeclaration } from 'solidity-ast'
import { componentsOf, isStorageReference, spanOf, withoutParentheses } from '../analysis/ast.js'
import { unsupported } from '../analysis/problems.js'
import { containerOf, isPointerVariable, isShieldedStorage } from '../analysis/storage.js'
import { holdsType, isReference, type Type } from '../analysis/types.js'
import { type Code, code, type Edit, joinCode, splice } from '../text/code.js'
import type { Context } from './context.js'

/** A place to write: the arguments that name it, and statements that use them as parameters. */
type Target = { type: Type; args: Code; parameters: string; read: () => string; write: string }

/** The type of the copy that is made of `source` on its way to a place of type `type`. */
export function sourceType(type: Type, source: Expression): Type {
  const written = source.typeDescriptions.typeString ?? ''
  const lengths = [...written.matchAll(/\[(\d*)\]/g)].map(([, length]) => length || undefined)
  const build = (target: Type): Type => {
    if (target.kind === 'array')
      return { ...target, length: lengths.pop(), element: build(target.element) }
    if (target.kind !== 'elementary') return target
    return { ...target, name: /^\w+(?: payable)?/.exec(written)?.[0] ?? target.name }
  }
  return type.kind === 'array' ? build(type) : type
}

function byteOf(context: Context, node: Expression): Target | undefined {
  const { analysis, appendix } = context
  if (node.nodeType !== 'IndexAccess' || !node.indexExpression) return undefined
  const bytes = analysis.typeOf(node.baseExpression)
  if (bytes.kind !== 'elementary') return undefined
  return {
    type: analysis.typeOf(node),
    args: code`${context.place(node.baseExpression)}, ${context.render(node.indexExpression)}`,
    parameters: `${appendix.stored(bytes)} storage place, uint256 index`,
    read: () => `${appendix.runtime('loadByte')}(place, index)`,
    write: `${appendix.runtime('storeByte')}(value, place, index);`,
  }
}

function targetOf(context: Context, node: Expression, from?: Type): Target {
  const { analysis, appendix, functions } = context
  const type = analysis.typeOf(node)
  return (
    byteOf(context, withoutParentheses(node)) ?? {
      type,
      args: context.place(node),
      parameters: `${appendix.stored(type)} storage place`,
      read: () => `${functions.load(type)}(place)`,
      write: `${functions.store(type, from)}(value, place);`,
    }
  )
}

/** Declares a function, given its text from the parameter list onwards. */
function define({ appendix }: Context, rest: string): string {
  return appendix.once(rest, (name) => `function ${name}${rest}`)
}

/** The statement, with overflow checked as it is where the user wrote it. */
function asWritten({ analysis }: Context, node: Expression, statement: string): string {
  return analysis.program.enclosing(node, 'UncheckedBlock')
    ? `unchecked { ${statement} }`
    : statement
}

function isWritten({ analysis }: Context, node: Expression): boolean {
  return isShieldedStorage(analysis, node) && !isPointerVariable(analysis, node)
}

export function lowerAssignment(context: Context, node: Assignment): Code | undefined {
  const { leftHandSide, rightHandSide, operator } = node
  const { analysis, appendix } = context
  if (componentsOf(leftHandSide)) return lowerTupleAssignment(context, node)
  if (!isWritten(context, leftHandSide)) return undefined

  const from = sourceType(analysis.typeOf(leftHandSide), rightHandSide)
  const { type, args, parameters, read, write } = targetOf(context, leftHandSide, from)
  const value = appendix.inMemory(from)
  let rest: string
  if (operator === '=') {
    const [returned, result] = isReference(type)
      ? [`${appendix.stored(type)} storage`, 'place']
      : [value, 'value']
    // solc evaluates the target of an assignment before it reads a source that is in storage.
    const isStored = isReference(type) && isShieldedStorage(analysis, rightHandSide)
    const source = analysis.typeOf(rightHandSide)
    if (isStored) analysis.keepPointer(rightHandSide)
    const [given, copy] = isStored
      ? [
          `${appendix.stored(source)} storage source`,
          `${value} value = ${context.functions.load(source)}(source);`,
        ]
      : [`${value} value`, '']
    rest = `(${given}, ${parameters}) returns (${returned}) { ${copy} ${write} return ${result}; }`
  } else {
    const operand = operator === '<<=' || operator === '>>=' ? 'uint256' : value
    const update = asWritten(context, node, `value ${operator} operand;`)
    rest = `(${operand} operand, ${parameters}) returns (${value} value) { value = ${read()}; ${update} ${write} }`
  }
  return code`${define(context, rest)}(${context.render(rightHandSide)}, ${args})`
}

export function lowerUnary(context: Context, node: UnaryOperation): Code | undefined {
  const { operator, prefix, subExpression } = node
  if (
    !['++', '--', 'delete'].includes(operator) ||
    !isShieldedStorage(context.analysis, subExpression)
  )
    return undefined
  if (operator === 'delete') {
    const byte = byteOf(context, withoutParentheses(subExpression))
    if (byte) return code`${context.appendix.runtime('storeByte')}(0, ${byte.args})`
    const clear = context.functions.clear(context.analysis.typeOf(subExpression))
    return code`${clear}(${context.place(subExpression)})`
  }
  const { type, args, parameters, read, write } = targetOf(context, subExpression)
  const name = context.appendix.plain(type)
  const update = asWritten(
    context,
    node,
    `result = ${prefix ? `${operator}value` : `value${operator}`};`,
  )
  const rest = `(${parameters}) returns (${name} result) { ${name} value = ${read()}; ${update} ${write} }`
  return code`${define(context, rest)}(${args})`
}

function flatten(node: Expression | null): (Expression | null)[] {
  return (node && componentsOf(node)?.flatMap(flatten)) ?? [node]
}

/**
 * Replaces each shielded target of a tuple assignment with a temporary in memory (a box), and
 * records the target's location in the box's index expression. solc then evaluates both sides in
 * its usual order. Afterwards the boxes are stored from last to first, as solc would store them.
 */
function lowerTupleAssignment(context: Context, node: Assignment): Code | undefined {
  const { analysis, appendix, functions } = context
  const targets = flatten(node.leftHandSide).filter((each) => each !== null)
  const written = targets.filter((target) => isWritten(context, target))
  if (written.length === 0) return undefined

  const refuse = (construct: string) => {
    analysis.report(unsupported(construct, 'Assign the values one at a time.'), node)
    return [spanOf(node)]
  }
  const statement = analysis.program.parent(node)
  const holder = statement && analysis.program.parent(statement)
  const isLoopHeader = holder?.nodeType === 'ForStatement' && holder.body !== statement
  if (statement?.nodeType !== 'ExpressionStatement' || isLoopHeader)
    return refuse('A tuple assignment to shielded storage that is not a statement of its own')
  if (written.some((target) => byteOf(context, withoutParentheses(target))))
    return refuse('A tuple assignment to a byte of sbytes')
  // solc copies from storage when it assigns, not when it evaluates, so one copy can see another.
  const copiesStorage = /_storage/.test(node.rightHandSide.typeDescriptions.typeIdentifier ?? '')
  if (
    copiesStorage &&
    targets.some((target) => isStorageReference(target) && !isPointerVariable(analysis, target))
  )
    return refuse('A tuple assignment that copies from storage to storage')
  // The boxes are stored last, which would undo a write to a part of the same value.
  const overlaps = targets.some((part, index) => {
    const container = written.includes(part) ? undefined : containerOf(withoutParentheses(part))
    const later = targets.slice(index + 1).filter((target) => written.includes(target))
    return (
      container &&
      later.some((whole) => holdsType(analysis.typeOf(whole), analysis.typeOf(container)))
    )
  })
  if (overlaps)
    return refuse('A tuple assignment to shielded storage and to what may be a part of it')

  const steps = written.map((target) => {
    const type = analysis.typeOf(target)
    const [box, pointer] = [appendix.freshName(), appendix.freshName()]
    const stored = `${appendix.stored(type)} storage`
    const zero = define(context, `(${stored}) pure returns (uint256) {}`)
    return {
      declare: `${appendix.plain(type)}[1] memory ${box}; ${stored} ${pointer}; `,
      edit: {
        ...spanOf(target),
        code: code`${box}[${zero}(${pointer} = ${context.place(target)})]`,
      },
      store: `${functions.store(type)}(${box}[0], ${pointer}); `,
    }
  })
  const others = [...targets.filter((target) => !written.includes(target)), node.rightHandSide]
  const edits = others.map((other): Edit => ({ ...spanOf(other), code: context.render(other) }))
  const assignment = splice(spanOf(node), [...edits, ...steps.map(({ edit }) => edit)])
  const declarations = steps.map(({ declare }) => declare).join('')
  const stores = steps.map(({ store }) => store).reverse()
  return code`do { ${declarations}${assignment}; ${stores.join('')}} while (false)`
}

/**
 * The text after a shielded state variable's name. Its initialiser moves to an immutable, which
 * runs in declaration order and takes no slot.
 */
export function lowerInitialiser(
  context: Context,
  node: VariableDeclaration,
  value: Expression,
): Code {
  const { analysis, appendix, functions } = context
  const { type } = analysis.program.variable(node)
  const from = sourceType(type, value)
  const rest = `(${appendix.inMemory(from)} value, ${appendix.stored(type)} storage place) returns (bool) {
    ${functions.store(type, from)}(value, place); return true; }`
  const args = joinCode([context.render(value), [node.name]])
  return code`; bool private immutable ${appendix.freshName()} = ${define(context, rest)}(${args})`
}
