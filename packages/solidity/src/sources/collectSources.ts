import { posix } from 'node:path'
import { CompileError, diagnose } from '../diagnostics.js'
import { fromByteText, toByteText } from '../text/bytes.js'
import type { Edit } from '../text/code.js'
import { readTokens, type Token, tokenize } from '../text/tokens.js'
import { candidatePaths, findInLibraries, isFile, sourceName } from './locate.js'
import { normalize, readText } from './readText.js'
import { type Remapping, remap } from './remappings.js'

export type Source = {
  name: string
  /** One character per UTF-8 byte. */
  text: string
  tokens: Token[]
  imports: Source[]
  /** Import paths that solc would resolve otherwise than we did. */
  importEdits: Edit[]
  /** Where it was read, if it was not given as text. */
  path?: string | undefined
  /** The compiler wrote it, so there is no file to show the user. */
  isGenerated?: boolean | undefined
}

export type Sources = {
  all: Source[]
  /** The given sources and what they import by relative paths: the ones that get artifacts. */
  own: Source[]
}

/** Its tokens are read when first asked for. A build that is served from the cache never asks. */
export function createSource(name: string, content: string): Source {
  const text = toByteText(normalize(content))
  let tokens: Token[] | undefined
  return {
    name,
    text,
    get tokens() {
      tokens ??= tokenize(text)
      return tokens
    },
    imports: [],
    importEdits: [],
  }
}

function importTokens({ text }: Source): Token[] {
  const paths: Token[] = []
  const lastImport = text.lastIndexOf('import')
  let isImport = false
  for (const token of readTokens(text)) {
    if (token.start > lastImport && !isImport) break
    if (isImport && token.kind === 'string') paths.push(token)
    if (token.kind === 'string' || token.text === ';') isImport = false
    else if (token.text === 'import') isImport = true
  }
  return paths
}

function unquote({ text }: Token): string {
  const unescaped = text
    .slice(1, -1)
    .replace(/\\(?:x(\w\w)|u(\w{4})|(.))/g, (_, byte, unit, other) => {
      if (other) return other
      const character = String.fromCharCode(Number.parseInt(byte ?? unit, 16))
      return byte ? character : toByteText(character)
    })
  return fromByteText(unescaped)
}

/** solc takes only printable ASCII in a string, and the rest as escapes. */
function quote(path: string): string {
  const toEscape = (byte: string) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`
  return `"${toByteText(path).replace(/[^ -~]|["\\]/g, toEscape)}"`
}

/** Where solc takes a relative import to lead. It drops a `..` that has no folder left to undo. */
function solcPath(importer: string, written: string): string {
  const segments = importer.split('/').slice(0, -1)
  for (const segment of written.split('/')) {
    if (segment === '..') segments.pop()
    else if (segment !== '.' && segment !== '') segments.push(segment)
  }
  return segments.join('/')
}

/** A source with everything that it imports, at any depth. */
export function withImports(sources: Iterable<Source>): Source[] {
  const found = new Set(sources)
  for (const source of found) for (const imported of source.imports) found.add(imported)
  return [...found]
}

export type CollectOptions = {
  root: string
  remappings: Remapping[]
  /** A Foundry project's library folders, where imports are also looked for. */
  libs?: string[] | undefined
  /** Called before each file is read. */
  onRead?: ((path: string) => void) | undefined
}

/** Reads everything that the given sources import. */
export function collectSources(given: Record<string, string>, options: CollectOptions): Sources {
  const { root, remappings, libs, onRead } = options
  const sources = new Map<string, Source>()
  for (const [path, content] of Object.entries(given)) {
    const name = sourceName(root, path)
    sources.set(name, createSource(name, content))
  }
  const own = new Set(sources.values())
  const neighbours = new Map<Source, Source[]>()

  function read(name: string, importer: Source, token: Token): Source {
    const candidates = candidatePaths(name, root, importer.path)
    const path = candidates.find(isFile)
    for (const each of path ? [path] : candidates) onRead?.(each)
    if (path) return Object.assign(createSource(name, readText(path, name)), { path })
    const message = `Cannot find "${name}" in the project or in node_modules. Check the path, install its package, or add a line to remappings.txt.`
    const problem = { severity: 'error', code: 'missing-import', message } as const
    throw new CompileError([diagnose(problem, importer, token.start)])
  }

  for (const source of sources.values()) {
    for (const token of importTokens(source)) {
      const written = unquote(token)
      const isRelative = /^\.\.?\//.test(written)
      let path = isRelative ? posix.join(posix.dirname(source.name), written) : written
      // A file that solc would resolve differently is named by its absolute path.
      const isMissed = isRelative && path !== solcPath(source.name, written)
      if (isMissed) path = sourceName(root, path)
      // So is one that only forge's search finds, by its path from the root.
      const inLibrary =
        libs &&
        !isRelative &&
        findInLibraries(remap(path, source.name, remappings), root, libs, source.path)
      if (inLibrary) path = sourceName(root, inLibrary)
      if (isMissed || inLibrary || /[^ -~]/.test(token.text))
        source.importEdits.push({ ...token, code: [quote(path)] })

      const name = remap(path, source.name, remappings)
      const imported = sources.get(name) ?? read(name, source, token)
      sources.set(name, imported)
      source.imports.push(imported)
      if (isRelative && !name.includes('node_modules/'))
        neighbours.set(source, [...(neighbours.get(source) ?? []), imported])
    }
  }
  for (const source of own) for (const neighbour of neighbours.get(source) ?? []) own.add(neighbour)
  return { all: [...sources.values()], own: [...own] }
}
