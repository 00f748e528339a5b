import { readList, type Token } from '../text/tokens.js'
import { type Source, withImports } from './collectSources.js'

const heading = /^.*\n\/\/ Part of the lean forge-std of Shieldkit\.\n/

/** Receivers that are not passed as a first argument, as one is under `using … for`. */
const namespaces = new Set(['console', 'console2', 'vm'])

/** The test runner calls these. Each getter of targets is needed only beside its setter. */
const entryPoint = /^failed$/
const targetSetter = /^(?:target|exclude)(?:Contract|Sender|Selector)$/

type Declaration = { source: Source; name: string; parameters: Token[][]; tokens: Token[] }

function findFunctions(source: Source): Declaration[] {
  const { tokens } = source
  return tokens.flatMap(({ text }, at) => {
    const name = tokens[at + 1]
    if (text !== 'function' || name?.kind !== 'word') return []
    const { items: parameters, close } = readList(tokens, at + 2)
    let last = close
    while (last < tokens.length && !/^[;{]$/.test(tokens[last]?.text ?? '')) last++
    if (tokens[last]?.text === '{') last = readList(tokens, last).close
    return [{ source, name: name.text, parameters, tokens: tokens.slice(at, last + 1) }]
  })
}

/** The overloads that the name at `at` may mean. In doubt, and if none fits, that is all of them. */
function findCandidates(overloads: Declaration[], tokens: Token[], at: number): Declaration[] {
  const isBound = tokens[at - 1]?.text === '.' && !namespaces.has(tokens[at - 2]?.text ?? '')
  if (isBound || tokens[at + 1]?.text !== '(' || tokens[at + 2]?.text === '{') return overloads
  const { items } = readList(tokens, at + 1)
  const fits = ({ parameters }: Declaration) =>
    parameters.length === items.length &&
    items.every(([first, second], index) => {
      const isText = first?.kind === 'string' && !second
      return !isText || /^(?:string|bytes)/.test(parameters[index]?.[0]?.text ?? '')
    })
  const fitting = overloads.filter(fits)
  const served = new Set(fitting.map(({ source }) => source))
  return [...fitting, ...overloads.filter(({ source }) => !served.has(source))]
}

/** Turns the functions into spaces, so that all else keeps its offset and line. */
function blank(source: Source, functions: Declaration[]): Source {
  let text = ''
  for (const { tokens } of functions) {
    const [start, end] = [tokens[0]?.start, tokens.at(-1)?.end]
    text += source.text.slice(text.length, start)
    text += source.text.slice(start, end).replace(/[^\n]+/g, (line) => ' '.repeat(line.length))
  }
  const dropped = new Set(functions.flatMap(({ tokens }) => tokens))
  const tokens = source.tokens.filter((token) => !dropped.has(token))
  return { ...source, text: text + source.text.slice(text.length), tokens }
}

/**
 * Gives the wanted sources again, importing only those functions of our forge-std that they could
 * reach. Checking its thousand overloads would otherwise take most of a test file's compile time.
 */
export function trimForgeStd(wanted: Source[]): Source[] {
  const all = withImports(wanted)
  const ours = all.filter((source) => !wanted.includes(source) && heading.test(source.text))
  if (ours.length === 0) return wanted
  const functions = ours.flatMap(findFunctions)
  const byName = new Map<string, Declaration[]>()
  for (const each of functions) byName.set(each.name, [...(byName.get(each.name) ?? []), each])
  const kept = new Set(functions.filter(({ name }) => entryPoint.test(name)))

  function keepUsedIn(tokens: Token[]): void {
    for (const [at, { text }] of tokens.entries()) {
      const overloads = byName.get(text)
      if (overloads) for (const used of findCandidates(overloads, tokens, at)) kept.add(used)
      if (targetSetter.test(text))
        for (const getter of byName.get(`${text}s`) ?? []) kept.add(getter)
    }
  }
  for (const source of all) if (!ours.includes(source)) keepUsedIn(source.tokens)
  for (const { tokens } of kept) keepUsedIn(tokens.slice(2))

  const unusedIn = (file: Source) => functions.filter((f) => f.source === file && !kept.has(f))
  const copies = new Map(all.map((source) => [source, blank(source, unusedIn(source))]))
  const copyOf = (source: Source) => copies.get(source) ?? source
  for (const copy of copies.values()) copy.imports = copy.imports.map(copyOf)
  return wanted.map(copyOf)
}
