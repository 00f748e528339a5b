import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, posix, sep } from 'node:path'

/** For each file, the files that it imports. Paths are relative to the folder, with `/`. */
export type ImportGraph = Map<string, string[]>

/** Matches a comment or a string, so that the text inside one is never read as code. */
const commentOrString = /\/\/.*|\/\*[\s\S]*?\*\/|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/g
const relativeImport = /\b(?:from|import)\s*\(?\s*['"](\.\.?\/[^'"]*)['"]/g

function listSpecifiers(source: string): string[] {
  const code = source.replace(commentOrString, (text) => (/^['"]\.\.?\//.test(text) ? text : ' '))
  return [...code.matchAll(relativeImport)].map((match) => match[1] as string)
}

function resolveImport(folder: string, importer: string, specifier: string): string {
  const path = posix.join(posix.dirname(importer), specifier)
  const stem = path.replace(/\.jsx?$/, '')
  const candidates = [`${stem}.ts`, `${stem}.tsx`, `${stem}/index.ts`]
  return candidates.find((file) => existsSync(join(folder, file))) ?? path
}

/** The shortest chain of imports that leads from a file back to itself. */
function findCycle(graph: ImportGraph, start: string): string[] | undefined {
  const paths = new Map([[start, [start]]])
  for (const [file, path] of paths)
    for (const next of graph.get(file) ?? []) {
      if (next === start) return [...path, start]
      if (!paths.has(next)) paths.set(next, [...path, next])
    }
  return undefined
}

/**
 * Reads the relative imports of a folder's TypeScript files, leaving out test files. Type imports,
 * re-exports and `import()` all count. Each cycle is a path such as `['a.ts', 'b.ts', 'a.ts']`, and
 * every file that is part of a cycle appears in at least one.
 */
export function readImports(folder: string): { graph: ImportGraph; cycles: string[][] } {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => /\.tsx?$/.test(file) && !/\.test(-d)?\.tsx?$/.test(file))
    .sort()
  const graph: ImportGraph = new Map()
  for (const file of files) {
    const specifiers = listSpecifiers(readFileSync(join(folder, file), 'utf8'))
    graph.set(file, [...new Set(specifiers.map((each) => resolveImport(folder, file, each)))])
  }
  const cycles: string[][] = []
  for (const file of files) {
    const cycle = cycles.some((found) => found.includes(file)) ? undefined : findCycle(graph, file)
    if (cycle) cycles.push(cycle)
  }
  return { graph, cycles }
}

/**
 * The imports that go up the layers, and the files that are in no layer. `layers` runs from the
 * lowest to the highest. Each lists files (`errors.ts`) and folders (`chain/`), which may import
 * each other. A file belongs to the longest entry that matches it.
 */
export function findLayerViolations(graph: ImportGraph, layers: string[][]): string[] {
  const entries = layers
    .flatMap((paths, level) => paths.map((path) => ({ path, level })))
    .sort((a, b) => b.path.length - a.path.length)
  const levelOf = (file: string) =>
    entries.find(({ path }) => (path.endsWith('/') ? file.startsWith(path) : file === path))?.level
  return [...graph].flatMap(([file, imports]) => {
    const level = levelOf(file)
    if (level === undefined) return [`${file} is in no layer`]
    return imports
      .filter((imported) => (levelOf(imported) ?? level) > level)
      .map((imported) => `${file} imports ${imported}`)
  })
}
