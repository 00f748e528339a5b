import type { Expression, FunctionCall } from 'solidity-ast'
import type { Problem } from '../diagnostics.js'
import type { Analysis, Value } from './Analysis.js'
import { isStorageReference, typeIdentifier } from './ast.js'
import * as problems from './problems.js'
import { describe, holdsShielded, isShielded, type Type } from './types.js'

/** Shielding may end in silence only where the author names a plain elementary type. */
function findProblem(analysis: Analysis, operand: Expression, to: Type): Problem | undefined {
  const { type: from, coercion } = analysis.valueOf(operand)
  if (!holdsShielded(from) || coercion === 'plain') return undefined
  if (to.kind === 'elementary' && /^bytes\d/.test(to.name) && isStorageReference(operand))
    return problems.storedBytesCast(describe(to))
  if (holdsShielded(to)) return undefined
  if (to.kind === 'named' && to.definition.nodeType === 'EnumDefinition')
    return problems.enumCast(describe(to))
  if (typeIdentifier(operand).startsWith('t_rational')) return problems.literalCast
  return to.kind === 'elementary' ? undefined : problems.castLeak(describe(from), describe(to))
}

/** `to` is the type that the cast names. */
export function inferCast(analysis: Analysis, call: FunctionCall, to: Type): Value {
  const [operand] = call.arguments
  if (!operand) return { type: to }
  if (typeIdentifier(call) === 't_address_payable' && isShielded(analysis.typeOf(operand)))
    return { type: { kind: 'elementary', name: 'address payable', shielded: true } }
  const problem = findProblem(analysis, operand, to)
  if (problem) analysis.report(problem, call)
  return { type: to }
}
