import type { Assignment, Expression } from 'solidity-ast'
import { componentsOf, isStorageReference, spanOf, withoutParentheses } from '../analysis/ast.js'
import { unsupported } from '../analysis/problems.js'
import { containerOf, isPointerVariable } from '../analysis/storage.js'
import { holdsType } from '../analysis/types.js'
import { type Code, code, type Edit, splice } from '../text/code.js'
import type { Context } from './context.js'
import { bytesAround, define, indexOf, isWritten } from './writes.js'

function flatten(node: Expression | null): (Expression | null)[] {
  return (node && componentsOf(node)?.flatMap(flatten)) ?? [node]
}

/** A target of a tuple: its temporaries, what stands in for it, and the statement that stores it. */
type Box = { declare: string; edit: Edit; store: string }

function boxValue(context: Context, target: Expression): Box {
  const { analysis, appendix, functions } = context
  const type = analysis.typeOf(target)
  const [box, pointer] = [appendix.freshName(), appendix.freshName()]
  const stored = `${appendix.stored(type)} storage`
  const zero = define(context, `(${stored}) pure returns (uint256) {}`)
  return {
    declare: `${appendix.plain(type)}[1] memory ${box}; ${stored} ${pointer}; `,
    edit: { ...spanOf(target), code: code`${box}[${zero}(${pointer} = ${context.place(target)})]` },
    store: `${functions.store(type)}(${box}[0], ${pointer}); `,
  }
}

function boxByte(context: Context, target: Expression): Box | undefined {
  const { analysis, appendix } = context
  const [bytes, index] = [bytesAround(context, target), indexOf(target)]
  if (!bytes || !index) return undefined
  const [box, pointer, at] = [appendix.freshName(), appendix.freshName(), appendix.freshName()]
  const stored = `${appendix.stored(analysis.typeOf(bytes))} storage`
  // The load checks the index at the point where solc would.
  const check = `${appendix.runtime('loadByte')}(place, index);`
  const zero = define(
    context,
    `(${stored} place, uint256 index) view returns (uint256) { ${check} }`,
  )
  const args = code`${pointer} = ${context.place(bytes)}, ${at} = ${context.render(index)}`
  return {
    declare: `bytes1[1] memory ${box}; ${stored} ${pointer}; uint256 ${at}; `,
    edit: { ...spanOf(target), code: code`${box}[${zero}(${args})]` },
    store: `${appendix.runtime('storeByte')}(${box}[0], ${pointer}, ${at}); `,
  }
}

/**
 * Replaces each shielded target of a tuple assignment with a temporary in memory (a box), and
 * records the target's location in the box's index expression. solc then evaluates both sides in
 * its usual order. Afterwards the boxes are stored from last to first, as solc would store them.
 */
export function lowerTupleAssignment(context: Context, node: Assignment): Code | undefined {
  const { analysis } = context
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
  if (written.some((target) => bytesAround(context, target) && !indexOf(target)))
    return refuse('A tuple assignment to the result of push() on sbytes')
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

  const steps = written.map((target) => boxByte(context, target) ?? boxValue(context, target))
  const others = [...targets.filter((target) => !written.includes(target)), node.rightHandSide]
  const edits = others.map((other): Edit => ({ ...spanOf(other), code: context.render(other) }))
  const assignment = splice(spanOf(node), [...edits, ...steps.map(({ edit }) => edit)])
  const declarations = steps.map(({ declare }) => declare).join('')
  const stores = steps.map(({ store }) => store).reverse()
  return code`do { ${declarations}${assignment}; ${stores.join('')}} while (false)`
}
