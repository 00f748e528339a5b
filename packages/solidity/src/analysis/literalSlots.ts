import type { ContractDefinition } from 'solidity-ast'
import { tag } from '../syntax/names.js'
import type { StorageLayout } from '../types.js'
import type { Analysis } from './Analysis.js'
import { listLiteralAccesses } from './assembly.js'
import * as problems from './problems.js'

type Variables = StorageLayout['storage']
type Flag = 'private' | 'public'

/** What a value of this type keeps in the slot that lies `offset` slots after its first. */
function flagInType(layout: StorageLayout, id: string, offset: bigint): Flag | undefined {
  const type = layout.types?.[id]
  if (!type || type.encoding === 'mapping') return undefined
  // Lowering gives a tagged name to each stored type that holds something shielded.
  if (!type.label.includes(tag))
    return type.members ? flagAt(layout, type.members, offset) : 'public'
  const isCell = type.members?.every((member) => member.type === 't_uint256')
  if (isCell || type.encoding === 'dynamic_array') return 'private'
  if (type.members) return flagAt(layout, type.members, offset)
  return type.base
    ? flagInType(layout, type.base, offset % countSlots(layout, type.base))
    : undefined
}

function countSlots({ types }: StorageLayout, id: string): bigint {
  return (BigInt(types?.[id]?.numberOfBytes ?? 32) + 31n) / 32n
}

function flagAt(layout: StorageLayout, variables: Variables, slot: bigint): Flag | undefined {
  const owner = variables.findLast((each) => BigInt(each.slot) <= slot)
  if (!owner) return undefined
  const offset = slot - BigInt(owner.slot)
  return offset < countSlots(layout, owner.type)
    ? flagInType(layout, owner.type, offset)
    : undefined
}

/**
 * Checks assembly that names a variable's slot by its number, as `cstore(0, x)` does. Only solc
 * knows the numbers, so this needs the `layout` that it gave the lowered contract.
 */
export function checkLiteralSlots(
  analysis: Analysis,
  contract: ContractDefinition,
  layout: StorageLayout,
): void {
  const { program } = analysis
  const bases = contract.linearizedBaseContracts.flatMap((id) => program.node(id) ?? [])
  for (const { opcode, slot, call } of bases.flatMap((base) =>
    listLiteralAccesses(program, base),
  )) {
    const flag = flagAt(layout, layout.storage, slot)
    if (flag === 'public' && opcode === 'cstore') analysis.report(problems.privateStore, call)
    if (flag === 'private' && opcode === 'sload') analysis.report(problems.publicLoad, call)
    if (flag === 'private' && opcode === 'sstore') analysis.report(problems.storeToPrivate, call)
  }
}
