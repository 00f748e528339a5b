import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'

// Foundry has no written rule for this. These give what forge 1.7 gives, which a test holds.

/** A library, and the folder in it that imports start from. `depth` counts the `lib`s above it. */
type Guess = { library: string; target: string; depth: number }

/** `above` has the real paths of the folders that the search came through. */
type Search = { isPackage: boolean; above: string[] }

const isNamed = (names: string[]) => (path: string) => names.includes(basename(path))
const isLibFolder = isNamed(['lib', 'node_modules'])
const isSourceFolder = isNamed(['src', 'contracts'])
const isSkipped = isNamed(['test', 'tests', 'demo'])
const isSrc = isNamed(['src'])

/** The visible entries of a folder, with links followed. One that can't be read has none. */
export function listFolder(folder: string): { folders: string[]; hasSolidity: boolean } {
  let entries: Dirent[] = []
  try {
    entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name[0] !== '.')
  } catch {}
  const isFolder = (entry: Dirent) => {
    if (!entry.isSymbolicLink()) return entry.isDirectory()
    try {
      // A link to a folder above would never end.
      const target = realpathSync(join(folder, entry.name))
      return (
        statSync(target).isDirectory() && !`${realpathSync(folder)}${sep}`.startsWith(target + sep)
      )
    } catch {
      return false
    }
  }
  return {
    folders: entries
      .filter(isFolder)
      .map(({ name }) => join(folder, name))
      .sort(),
    hasSolidity: entries.some((entry) => !entry.isDirectory() && entry.name.endsWith('.sol')),
  }
}

/** The nearest `src` or `contracts` at or above a folder, or else `top`. */
function sourceFolderAbove(folder: string, top: string): string {
  if (isSourceFolder(folder)) return folder
  const parent = dirname(folder)
  return parent === top || parent === folder ? top : sourceFolderAbove(parent, top)
}

/** `top` is the nearest `lib` at or above the folder, or else the library that the search began in. */
function guess(folder: string, top: string, depth: number, search: Search): Guess[] {
  // Links can lead in a circle.
  const real = realpathSync.native(folder)
  if (search.above.includes(real)) return []
  const { folders, hasSolidity } = listFolder(folder)
  const guesses = folders.flatMap((child) => {
    if (isSkipped(child)) return []
    const below = { ...search, above: [...search.above, real] }
    return isLibFolder(child)
      ? guess(child, child, depth + 1, below)
      : guess(child, top, depth, below)
  })
  const library = isLibFolder(top) ? join(top, relative(top, folder).split(sep)[0] ?? '') : top
  const peers = guesses.filter((each) => each.depth === depth)

  if (hasSolidity || peers.filter((each) => each.library === library).length > 1) {
    // Solidity in several places: a single `src` wins, or else the folder that holds them all.
    const sources = guesses.filter(({ target }) => isSrc(target))
    if (sources.length === 1) return sources
    const deeper = guesses.filter((each) => each.depth !== depth)
    // A package of npm is imported from its root.
    const target = search.isPackage ? library : folder
    const isNameless =
      depth > 0 && target === library && (isSourceFolder(target) || isLibFolder(target))
    return isNameless ? deeper : [...deeper, { library, target, depth }]
  }
  const [only] = peers
  if (!only) return guesses
  const isDeep = relative(only.library, only.target).includes(sep)
  // In @scope/package/contracts, imports name the whole path.
  if (isDeep && /[\\/]contracts([\\/]src)?$/.test(only.target)) only.target = library
  else if (only.target !== only.library) only.target = sourceFolderAbove(only.target, top)
  return guesses
}

/** The folder that each of these libraries, and each inside them, is imported from, by its name. */
export function inferRemappings(libraries: string[]): Map<string, string> {
  const targets = new Map<string, string>()
  for (const folder of libraries)
    for (const { library, target } of guess(folder, folder, 0, {
      isPackage: basename(dirname(folder)) === 'node_modules',
      above: [],
    })) {
      const known = targets.get(basename(library))
      const isNearer = !known || target.split(sep).length < known.split(sep).length
      if (isNearer || (isSrc(target) && !isSrc(known))) targets.set(basename(library), target)
    }
  return targets
}
