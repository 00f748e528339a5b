import type { Expression, FunctionCall, IndexAccess, MemberAccess } from 'solidity-ast'
import { calleeKind, receiverOf, withoutParentheses } from '../analysis/ast.js'
import { isAttached } from '../analysis/calls.js'
import { containerOf, isShieldedStorage, privateBytesOf } from '../analysis/storage.js'
import { hasPrivateLength, isReference } from '../analysis/types.js'
import { type Code, code, joinCode } from '../text/code.js'
import type { Context } from './context.js'
import { compiledName } from './selectors.js'
import { sourceType } from './writes.js'

/** Whether it is shielded storage with parts of its own: a struct, array, mapping or `sbytes`. */
function isContainer({ analysis }: Context, node: Expression): boolean {
  return isShieldedStorage(analysis, node) && isReference(analysis.typeOf(node))
}

export function lowerMember(context: Context, node: MemberAccess): Code | undefined {
  const { analysis, functions } = context
  const { expression, memberName } = node
  if (!isContainer(context, expression)) return undefined
  const type = analysis.typeOf(expression)
  if (memberName === 'length' && hasPrivateLength(type) && !analysis.program.referent(node))
    return code`${functions.length(type)}(${context.place(expression)})`
  // A function attached with `using` still gets a copy if its parameter is in memory.
  if (analysis.program.referent(node)?.nodeType !== 'FunctionDefinition')
    analysis.keepPointer(expression)
  return undefined
}

/** Whether it is one byte of a stored value, and so is not a place itself. */
export function isByteAccess({ analysis }: Context, node: Expression): boolean {
  const container = containerOf(node)
  return container !== undefined && analysis.typeOf(container).kind === 'elementary'
}

export function lowerIndex(context: Context, node: IndexAccess): Code | undefined {
  const { analysis, appendix, functions } = context
  const { baseExpression, indexExpression } = node
  if (!indexExpression || !isContainer(context, baseExpression)) return undefined
  const type = analysis.typeOf(baseExpression)
  analysis.keepPointer(baseExpression)
  if (!hasPrivateLength(type)) return undefined
  const access = type.kind === 'array' ? functions.item(type) : appendix.runtime('loadByte')
  return code`${access}(${context.place(baseExpression)}, ${context.render(indexExpression)})`
}

function lowerResize(context: Context, call: FunctionCall, array: Expression): Code {
  const { analysis, functions } = context
  const type = analysis.typeOf(array)
  const place = context.place(array)
  const [pushed] = call.arguments
  if (calleeKind(call) === 'arraypop') return code`${functions.pop(type)}(${place})`
  if (pushed) {
    const from = type.kind === 'array' ? sourceType(type.element, pushed) : type
    return code`${functions.push(type, from)}(${place}, ${context.render(pushed)})`
  }
  if (type.kind === 'array') return code`${functions.grow(type)}(${place})`
  return code`${context.appendix.runtime('pushZero')}(${place})`
}

/**
 * `using` attaches functions to the plain type, but lowered storage has another type. So the
 * function is called by name.
 */
function lowerAttached(
  context: Context,
  call: FunctionCall,
  receiver: Expression,
): Code | undefined {
  const { analysis, appendix } = context
  const { program } = analysis
  const target = program.referent(withoutParentheses(call.expression))
  if (target?.nodeType !== 'FunctionDefinition' || !analysis.isPointer(receiver)) return undefined
  const name = compiledName(program, target)
  const library = program.enclosing(target, 'ContractDefinition')
  const path = library ? `${library.name}.${name}` : name
  const callee = target.visibility === 'private' ? name : appendix.qualified(target, path)

  const args = [context.place(receiver), ...call.arguments.map(context.render)]
  if (call.names.length === 0) return code`${callee}(${joinCode(args)})`
  const names = [target.parameters.parameters[0]?.name, ...call.names]
  return code`${callee}({${joinCode(args.map((arg, index) => code`${names[index] ?? ''}: ${arg}`))}})`
}

export function lowerCall(context: Context, call: FunctionCall): Code | undefined {
  const [operand] = call.arguments
  if (call.kind === 'typeConversion') {
    if (operand && isContainer(context, call)) return code`(${context.place(operand)})`
    const pointee = context.analysis.isPointer(call) && privateBytesOf(context.analysis, call)
    return pointee ? code`(${context.place(pointee)})` : undefined
  }
  const receiver = receiverOf(call)
  if (!receiver) return undefined
  const array = privateBytesOf(context.analysis, receiver) ?? receiver
  if (/^array(push|pop)$/.test(calleeKind(call)) && isContainer(context, array))
    return lowerResize(context, call, array)
  if (!isContainer(context, receiver)) return undefined
  return isAttached(context.analysis, call) ? lowerAttached(context, call, receiver) : undefined
}
