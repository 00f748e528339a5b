import { readList, type Token, tokenize } from '../text/tokens.js'
import { type Source, withImports } from './collectSources.js'

type Body = { start: number; end: number; returnsPointer: boolean }

/** A contract, or else a library or free function, whose code goes into whatever calls it. */
type Definition = { contract: string | undefined; bases: string[]; bodies: Body[]; end: number }

const functionWords = new Set(['function', 'constructor', 'receive', 'fallback'])

/** The index of the `{` or `;` that ends the header which starts at `from`. */
function findHeaderEnd(tokens: Token[], from: number): number {
  let at = from
  while (at < tokens.length && !/^[;{]$/.test(tokens[at]?.text ?? ''))
    at = tokens[at]?.text === '(' ? readList(tokens, at).close + 1 : at + 1
  return at
}

function findBodies(tokens: Token[], from: number, to: number): Body[] {
  const bodies: Body[] = []
  for (let at = from; at < to; at++) {
    const open = findHeaderEnd(tokens, at)
    const close = tokens[open]?.text === '{' ? readList(tokens, open).close : open
    const header = tokens.slice(at, open).map(({ text }) => text)
    const [first, last] = [tokens[open], tokens[close]]
    if (first && last && close > open && functionWords.has(header[0] ?? '')) {
      const returnsPointer = /\breturns\b.*\b(storage|calldata)\b/.test(header.join(' '))
      bodies.push({ start: first.end, end: last.start, returnsPointer })
    }
    at = close
  }
  return bodies
}

function findDefinitions({ tokens }: Source): Definition[] {
  const definitions: Definition[] = []
  for (let at = 0; at < tokens.length; at++) {
    const open = findHeaderEnd(tokens, at)
    const close = tokens[open]?.text === '{' ? readList(tokens, open).close : open
    const header = tokens.slice(at, open).map(({ text }) => text)
    const [kind, name, ...bases] = header[0] === 'abstract' ? header.slice(1) : header
    const end = tokens[close]?.end ?? 0
    if (kind === 'contract')
      definitions.push({ contract: name, bases, bodies: findBodies(tokens, open + 1, close), end })
    else if (kind === 'library' || kind === 'function')
      definitions.push({ contract: undefined, bases: [], bodies: [], end })
    at = close
  }
  return definitions
}

/** Every name that one of the file's contracts may inherit from. Namesakes all count. */
function findInherited(own: Definition[], all: Definition[], sources: Source[]): Set<string> {
  const aliases = sources.flatMap(({ tokens }) =>
    tokens.flatMap(({ text }, at) =>
      text === 'as' ? [[tokens[at + 1]?.text, tokens[at - 1]?.text]] : [],
    ),
  )
  const names = new Set(own.flatMap(({ contract }) => contract ?? []))
  for (const name of names) {
    for (const [alias, original] of aliases) if (alias === name && original) names.add(original)
    for (const { contract, bases } of all)
      if (contract === name) for (const base of bases) names.add(base)
  }
  return names
}

function emptyBodies(source: Source, definitions: Definition[], inherited: Set<string>): Source {
  const isKept = ({ contract }: Definition) => contract === undefined || inherited.has(contract)
  const bodies = definitions.filter((each) => !isKept(each)).flatMap((each) => each.bodies)
  const [first] = bodies
  if (!first || source.importEdits.some(({ start }) => start > first.start)) return { ...source }
  const keptEnd = definitions.findLast(isKept)?.end ?? 0
  let [text, copied] = ['', 0]
  for (const { start, end, returnsPointer } of bodies) {
    // Code that is kept must stay on its lines, for the source maps.
    const lines = start < keptEnd ? source.text.slice(start, end).replace(/[^\n]/g, '') : ''
    // solc refuses a function that could return a pointer which was never set.
    text += source.text.slice(copied, start) + (returnsPointer ? 'revert();' : '') + lines
    copied = end
  }
  text += source.text.slice(copied)
  return { ...source, text, tokens: tokenize(text) }
}

/**
 * Gives a file again, importing sources in which the contracts that it only calls or creates have
 * empty functions. If their code is linked in later, an edit to those functions can't change it.
 */
export function withoutBodies(file: Source): Source {
  const sources = withImports([file])
  const definitions = new Map(sources.map((source) => [source, findDefinitions(source)]))
  const inherited = findInherited(
    definitions.get(file) ?? [],
    [...definitions.values()].flat(),
    sources,
  )
  const copies = new Map(
    sources.map((source) => [
      source,
      emptyBodies(source, definitions.get(source) ?? [], inherited),
    ]),
  )
  const copyOf = (source: Source) => copies.get(source) ?? source
  for (const copy of copies.values()) copy.imports = copy.imports.map(copyOf)
  return copyOf(file)
}
