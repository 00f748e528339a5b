import type { Assignment, Expression, UnaryOperation, VariableDeclaration } from 'solidity-ast'
import { withoutParentheses } from '../analysis/ast.js'
import {
  containerOf,
  isPointerVariable,
  isShieldedStorage,
  privateBytesOf,
} from '../analysis/storage.js'
import { isReference, type Type } from '../analysis/types.js'
import { type Code, code, joinCode } from '../text/code.js'
import type { Context } from './context.js'

/** A place to write: the arguments that name it, and statements that use them as parameters. */
type Target = { type: Type; args: Code; parameters: string; read: () => string; write: string }

const shieldedByte: Type = { kind: 'elementary', name: 'bytes1', shielded: true }

/** The type of the copy that is made of `source` on its way to a place of type `type`. */
export function sourceType(type: Type, source: Expression): Type {
  const written = source.typeDescriptions.typeString ?? ''
  const lengths = [...written.matchAll(/\[(\d*)\]/g)].map(([, length]) => length || undefined)
  const build = (target: Type): Type => {
    if (target.kind === 'array')
      return { ...target, length: lengths.pop(), element: build(target.element) }
    if (target.kind !== 'elementary' || target.wrapper) return target
    return { ...target, name: /^\w+(?: payable)?/.exec(written)?.[0] ?? target.name }
  }
  return type.kind === 'array' ? build(type) : type
}

/** The stored `sbytes` that `bytes[index]` or `bytes.push()` is a byte of, under any cast. */
export function bytesAround({ analysis }: Context, node: Expression): Expression | undefined {
  const container = containerOf(withoutParentheses(node))
  return container && privateBytesOf(analysis, container)
}

export function indexOf(expression: Expression): Expression | undefined {
  const node = withoutParentheses(expression)
  return (node.nodeType === 'IndexAccess' && node.indexExpression) || undefined
}

function byteOf(context: Context, node: Expression): Target | undefined {
  const { analysis, appendix } = context
  const [bytes, index] = [bytesAround(context, node), indexOf(node)]
  if (!bytes) return undefined
  const type = shieldedByte
  const place = `${appendix.stored(analysis.typeOf(bytes))} storage place`
  if (!index) {
    const write = `${appendix.runtime('pushByte')}(place, value);`
    return { type, args: context.place(bytes), parameters: place, read: () => '0', write }
  }
  return {
    type,
    args: code`${context.place(bytes)}, ${context.render(index)}`,
    parameters: `${place}, uint256 index`,
    read: () => `${appendix.runtime('loadByte')}(place, index)`,
    write: `${appendix.runtime('storeByte')}(value, place, index);`,
  }
}

function targetOf(context: Context, node: Expression, from?: Type): Target {
  const { analysis, appendix, functions } = context
  const type = analysis.typeOf(node)
  return (
    byteOf(context, node) ?? {
      type,
      args: context.place(node),
      parameters: `${appendix.stored(type)} storage place`,
      read: () => `${functions.load(type)}(place)`,
      write: `${functions.store(type, from)}(value, place);`,
    }
  )
}

/** Declares a function, given its text from the parameter list onwards. */
export function define({ appendix }: Context, rest: string): string {
  return appendix.once(rest, (name) => `function ${name}${rest}`)
}

/** The statement, with overflow checked as it is where the user wrote it. */
function asWritten({ analysis }: Context, node: Expression, statement: string): string {
  return analysis.program.enclosing(node, 'UncheckedBlock')
    ? `unchecked { ${statement} }`
    : statement
}

export function isWritten(context: Context, node: Expression): boolean {
  const { analysis } = context
  if (bytesAround(context, node)) return true
  return isShieldedStorage(analysis, node) && !isPointerVariable(analysis, node)
}

export function lowerAssignment(context: Context, node: Assignment): Code | undefined {
  const { leftHandSide, rightHandSide, operator } = node
  const { analysis, appendix } = context
  if (!isWritten(context, leftHandSide)) return undefined

  const from: Type = bytesAround(context, leftHandSide)
    ? shieldedByte
    : sourceType(analysis.typeOf(leftHandSide), rightHandSide)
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
  if (!['++', '--', 'delete'].includes(operator) || !isWritten(context, subExpression))
    return undefined
  if (operator === 'delete') {
    const byte = byteOf(context, subExpression)
    if (byte)
      return code`${define(context, `(${byte.parameters}) { bytes1 value; ${byte.write} }`)}(${byte.args})`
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
