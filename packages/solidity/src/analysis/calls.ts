import type { Expression, FunctionCall } from 'solidity-ast'
import type { Analysis, Value } from './Analysis.js'
import {
  arrayLength,
  calleeKind,
  componentsOf,
  type Node,
  receiverOf,
  withoutParentheses,
} from './ast.js'
import { inferCast } from './casts.js'
import { checkIndex } from './expressions.js'
import { checkWritable, flow, flowEach, sinkOf } from './flow.js'
import { elementary, unify } from './operators.js'
import * as problems from './problems.js'
import {
  type ElementaryType,
  holdsShielded,
  isPrivate,
  isShielded,
  plain,
  type Type,
  type Variable,
} from './types.js'

const encoders = /^(abiencode|keccak256$|sha256$|ripemd160$|bytesconcat$)/

/** The type that an expression names, as in `suint8(x)` or `abi.decode(data, (Bid[]))`. */
export function typeWrittenAs(analysis: Analysis, expression: Expression): Type {
  const { program } = analysis
  const node = withoutParentheses(expression)
  const components = componentsOf(node)?.map((each) =>
    each ? typeWrittenAs(analysis, each) : plain,
  )
  if (components) return { kind: 'tuple', components }
  if (node.nodeType === 'ElementaryTypeNameExpression') return program.typeNamed(node.typeName)
  if (node.nodeType !== 'IndexAccess') return program.typeDefinedBy(program.referent(node))
  const length = arrayLength(node)
  return { kind: 'array', element: typeWrittenAs(analysis, node.baseExpression), length }
}

export function constructorParameters(analysis: Analysis, contract: Node | undefined): Variable[] {
  const members = contract?.nodeType === 'ContractDefinition' ? contract.nodes : []
  const [found] = members.flatMap((member) =>
    member.nodeType === 'FunctionDefinition' && member.kind === 'constructor' ? [member] : [],
  )
  return analysis.program.variables(found?.parameters)
}

/** Whether the callee was attached with `using`, so that its receiver is its first argument. */
export function isAttached(analysis: Analysis, call: FunctionCall): boolean {
  const type = analysis.typeOf(call.expression)
  return type.kind === 'function' && type.parameters.length > call.arguments.length
}

function passArguments(analysis: Analysis, call: FunctionCall, parameters: Variable[]): void {
  const receiver = isAttached(analysis, call) ? receiverOf(call) : undefined
  const given = receiver ? [receiver, ...call.arguments] : call.arguments
  const names = receiver ? [undefined, ...call.names] : call.names
  const isPublic = calleeKind(call) === 'event'
  for (const [index, argument] of given.entries()) {
    const parameter = parameters.find(({ name }) => name === names[index]) ?? parameters[index]
    if (!parameter) continue
    flow(analysis, argument, { ...sinkOf(parameter), isPublic, callee: call.expression })
    if (calleeKind(call) === 'error' && holdsShielded(parameter.type))
      analysis.report(problems.errorArgument, argument)
  }
}

function inferCreation(analysis: Analysis, call: FunctionCall, created: Type): Value {
  if (created.kind === 'named')
    passArguments(analysis, call, constructorParameters(analysis, created.definition))
  else checkIndex(analysis, call.arguments[0])
  return { type: created }
}

function inferPush(analysis: Analysis, call: FunctionCall, array: Expression): Value {
  checkWritable(analysis, array)
  const { type, coercion } = analysis.valueOf(array)
  const byte: Type = { kind: 'elementary', name: 'bytes1', shielded: isShielded(type) }
  const element = type.kind === 'array' ? type.element : byte
  const [pushed] = call.arguments
  if (pushed)
    flow(analysis, pushed, { type: coercion === 'plain' ? plain : element, isPublic: true })
  return pushed || calleeKind(call) === 'arraypop' ? { type: plain } : { type: element, coercion }
}

/** Whether it holds a secret that was not already reported, where it was encoded. */
function isBareSecret(analysis: Analysis, node: Expression): boolean {
  const { type, coercion } = analysis.valueOf(node)
  return holdsShielded(type) && coercion !== 'encoding' && coercion !== 'plain'
}

function inferEncoding(analysis: Analysis, call: FunctionCall): Value {
  const [target, values] = call.arguments
  const callee = target && calleeKind(call) === 'abiencodecall' ? analysis.typeOf(target) : plain
  if (callee.kind === 'function' && values) {
    const sinks = callee.parameters.map(({ type }) => ({ type, callee: target }))
    if (sinks.length > 0) flowEach(analysis, values, sinks)
  }
  const secrets = call.arguments
    .flatMap((argument) => componentsOf(argument) ?? argument)
    .filter((argument) => argument !== null)
    .filter((argument) => holdsShielded(analysis.typeOf(argument)))
  for (const secret of secrets.filter((each) => isBareSecret(analysis, each)))
    analysis.report(
      callee.kind === 'function' ? problems.encodedCall : problems.encodedSecret,
      secret,
    )
  if (secrets.length === 0) return { type: plain }
  const coercions = secrets.map((each) => analysis.valueOf(each).coercion)
  if (coercions.every((each) => each === 'plain')) return elementary(call, true, 'plain')
  const isLength = coercions.every((each) => each === 'length' || each === 'plain')
  return elementary(call, true, isLength ? 'length' : 'encoding')
}

/** `Price.wrap(…)` and `Price.unwrap(…)`, for a value type over a shielded type. */
function inferWrapping(analysis: Analysis, call: FunctionCall, wrapped: ElementaryType): Value {
  const { wrapper: _, ...underlying } = wrapped
  const [from, to] = calleeKind(call) === 'wrap' ? [underlying, wrapped] : [wrapped, underlying]
  for (const argument of call.arguments) flow(analysis, argument, { type: from })
  return { type: to }
}

/** The functions of the language itself, which have no declarations. */
function inferGlobal(analysis: Analysis, call: FunctionCall): Value {
  const kind = calleeKind(call)
  const [first, second] = call.arguments
  const receiver = receiverOf(call)
  if (receiver && (kind === 'arraypush' || kind === 'arraypop'))
    return inferPush(analysis, call, receiver)
  if (encoders.test(kind)) return inferEncoding(analysis, call)
  const wrapped = receiver && /^(un)?wrap$/.test(kind) ? typeWrittenAs(analysis, receiver) : plain
  if (isShielded(wrapped)) return inferWrapping(analysis, call, wrapped)
  if (kind === 'addmod' || kind === 'mulmod') {
    const { type, coercion } = unify(analysis, call.arguments, call)
    return elementary(call, isShielded(type), coercion)
  }
  if (kind === 'abidecode' && first && second) {
    const type = typeWrittenAs(analysis, second)
    if (!holdsShielded(type)) flow(analysis, first, { type: plain })
    else {
      analysis.report(problems.decodedSecret, second)
      if (!isPrivate(type) && isShielded(analysis.typeOf(first)))
        analysis.report(problems.plainDecoding, first)
    }
    return { type }
  }
  if (kind.startsWith('bare') && first && isBareSecret(analysis, first))
    analysis.report(problems.encodedCall, first)
  // A condition may be shielded, and so may the data of a call, which stays inside the EVM.
  const takesShielded = /^(require|assert|bare\w+)$/.test(kind)
  for (const argument of call.arguments.slice(takesShielded ? 1 : 0))
    flow(analysis, argument, { type: plain })
  return { type: plain }
}

export function inferCall(analysis: Analysis, call: FunctionCall): Value {
  if (call.kind === 'typeConversion')
    return inferCast(analysis, call, typeWrittenAs(analysis, call.expression))
  if (call.kind === 'structConstructorCall') {
    const type = typeWrittenAs(analysis, call.expression)
    passArguments(analysis, call, type.kind === 'struct' ? type.members : [])
    return { type }
  }
  let callee = withoutParentheses(call.expression)
  while (callee.nodeType === 'FunctionCallOptions') callee = withoutParentheses(callee.expression)
  if (callee.nodeType === 'NewExpression')
    return inferCreation(analysis, call, analysis.program.typeNamed(callee.typeName))

  const type = analysis.typeOf(callee)
  if (type.kind !== 'function') return inferGlobal(analysis, call)
  passArguments(analysis, call, type.parameters)
  const components = type.returns.map((variable) => variable.type)
  const [only] = components
  return { type: only && components.length === 1 ? only : { kind: 'tuple', components } }
}
