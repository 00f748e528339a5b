import type { Span } from '../text/code.js'
import type { LinkReferences } from '../types.js'
import { childSymbol } from './childObjects.js'
import type { MappedContract } from './sourceMaps.js'

/** Hex digits with no `0x`, and where libraries' addresses belong in them. */
type Code = { digits: string; references: LinkReferences }

type Part = 'creation' | 'runtime'

function codeOf(contract: MappedContract, part: Part): Code {
  const field = part === 'creation' ? 'bytecode' : 'deployedBytecode'
  return { digits: contract[field].slice(2), references: contract.linkReferences[field] }
}

const listReferences = ({ references }: Code) =>
  Object.entries(references).flatMap(([file, byName]) =>
    Object.entries(byName).flatMap(([name, places]) =>
      places.map((place) => ({ file, name, ...place })),
    ),
  )

/**
 * Appends the code that each symbol asks for, and fills the symbols in. `own` is the contract's
 * `file:Name`. `copy` is where solc put the deployed code in the initcode. The linked one is
 * appended, and the constructor adds its symbol to the start of that copy.
 */
function link(code: Code, find: (id: string, part: Part) => Code, own: string, copy: Span): Code {
  const linked: Code = { digits: code.digits, references: {} }
  function keep(
    { file, name, start, length }: ReturnType<typeof listReferences>[number],
    shift = 0,
  ) {
    const places = [...(linked.references[file]?.[name] ?? []), { start: start + shift, length }]
    linked.references[file] = { ...linked.references[file], [name]: places }
  }
  const appended = new Map<string, { offset: number; size: number }>()
  const symbols: { start: number; piece: string; what: string }[] = []
  for (const reference of listReferences(code)) {
    const [, name, part, what = ''] = childSymbol.exec(reference.name) ?? []
    if (!name) {
      keep(reference)
      continue
    }
    const id = `${reference.file}:${name}`
    const piece = `${id} ${part}`
    // The symbols in solc's copy of the deployed code are never run.
    const isDead = reference.start >= copy.start && reference.start < copy.end
    symbols.push({ start: reference.start, piece, what })
    if (isDead || appended.has(piece) || piece === `${own} creation`) continue
    const [child, offset] = [
      find(id, part === 'creation' ? part : 'runtime'),
      linked.digits.length / 2,
    ]
    for (const each of listReferences(child)) keep(each, offset)
    const base = id === own ? copy.start : 0
    appended.set(piece, { offset: offset - base, size: child.digits.length / 2 })
    linked.digits += child.digits
  }
  appended.set(`${own} creation`, { offset: 0, size: linked.digits.length / 2 })
  for (const { start, piece, what } of symbols) {
    const value = appended.get(piece)?.[what === 'size' ? 'size' : 'offset'] ?? 0
    const { digits } = linked
    linked.digits =
      digits.slice(0, 2 * start) +
      value.toString(16).padStart(40, '0') +
      digits.slice(2 * start + 40)
  }
  return linked
}

/** Gives each contract that was compiled without the contracts that it creates their code. */
export function linkChildren(contracts: MappedContract[]): MappedContract[] {
  const byId = new Map(contracts.map((each) => [`${each.file}:${each.name}`, each]))
  const done = new Map<string, Code>()

  function find(id: string, part: Part): Code {
    const contract = byId.get(id)
    if (!contract) throw new Error(`${id} was not compiled, though a test creates it.`)
    const [code, runtime] = [codeOf(contract, part), codeOf(contract, 'runtime').digits]
    if (!listReferences(code).some(({ name }) => childSymbol.test(name))) return code
    const at = part === 'creation' ? code.digits.lastIndexOf(runtime) : 0
    if (at < 0) throw new Error(`solc laid out ${id} in a way that Shieldkit does not know.`)
    const copy = { start: at / 2, end: part === 'creation' ? (at + runtime.length) / 2 : 0 }
    const linked = done.get(`${id} ${part}`) ?? link(code, find, id, copy)
    done.set(`${id} ${part}`, linked)
    return linked
  }

  return contracts.map((contract) => {
    const id = `${contract.file}:${contract.name}`
    const [creation, runtime] = [find(id, 'creation'), find(id, 'runtime')]
    return {
      ...contract,
      bytecode: `0x${creation.digits}`,
      deployedBytecode: `0x${runtime.digits}`,
      linkReferences: { bytecode: creation.references, deployedBytecode: runtime.references },
    }
  })
}
