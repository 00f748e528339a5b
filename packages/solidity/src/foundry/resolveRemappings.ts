import { existsSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { CompileError } from '../diagnostics.js'
import { isFile, sourceName } from '../sources/locate.js'
import {
  loadRemappings,
  parseRemappings,
  type Remapping,
  remappingsFile,
} from '../sources/remappings.js'
import { inferRemappings, listFolder } from './inferRemappings.js'
import { configFile, type Profile, readProfile } from './readProfile.js'

type Options = Record<'src' | 'test' | 'script', string> & {
  libs: string[]
  /** The `remappings` of foundry.toml. */
  listed: string[]
  /** Whether to add those of the libraries. */
  infers: boolean
  errorAt: Profile['errorAt']
  onRead: (path: string) => void
}

/** Foundry remaps whole folders, unless a remapping names a file. */
function withSlashes({ context, prefix, target }: Remapping): Remapping {
  const close = (path: string) => (/(\/|\.sol)$/.test(path) ? path : `${path}/`)
  return { context, prefix: close(prefix), target: target && close(target) }
}

/** What a library's own foundry.toml and remappings.txt say, with paths from the project's root. */
function declaredBy(library: string, root: string, onRead: Options['onRead']): Remapping[] {
  const path = join(library, configFile)
  if (!isFile(path)) return []
  for (const name of [configFile, remappingsFile]) onRead(join(library, name))
  try {
    const { src, remappings } = readProfile(path, 'default', { root, onRead }).settings
    const listed = parseRemappings(Array.isArray(remappings) ? remappings.join('\n') : '', path)
    const isUnusual = typeof src === 'string' && !['src', 'contracts', 'lib'].includes(src)
    const own = isUnusual ? [{ context: '', prefix: basename(library), target: src }] : []
    return [...loadRemappings(library), ...listed, ...own].map((each) =>
      withSlashes({ ...each, target: sourceName(root, resolve(library, each.target)) }),
    )
  } catch (error) {
    // Like forge, a project builds even if a library's settings are broken.
    if (error instanceof CompileError) return []
    throw error
  }
}

/** The remappings of the libraries. Of two with one name, that with the shorter path wins. */
function fromLibraries(root: string, { libs, onRead }: Options): Remapping[] {
  const folders = libs.map((lib) => resolve(root, lib))
  for (const folder of folders) onRead(folder)
  const declared = folders
    .flatMap((folder) => listFolder(folder).folders)
    .flatMap((library) => declaredBy(library, root, onRead))
  // Searching an app's node_modules takes seconds, and its packages are found by name anyway.
  const inferred = folders
    .filter((folder) => basename(folder) !== 'node_modules' && existsSync(folder))
    .flatMap((folder) => [...inferRemappings(folder)])
    .filter(([name]) => !['lib', 'src', 'contracts'].includes(name))
    .map(([prefix, target]) =>
      withSlashes({ context: '', prefix, target: sourceName(root, target) }),
    )

  const nearest = new Map<string, Remapping>()
  const depth = ({ target }: Remapping) => target.split('/').length
  for (const remapping of [...declared, ...inferred]) {
    const key = `${remapping.context}:${remapping.prefix}`
    const known = nearest.get(key)
    if (!known || depth(remapping) < depth(known)) nearest.set(key, remapping)
  }
  return [...nearest].sort(([a], [b]) => (a < b ? 1 : -1)).map(([, remapping]) => remapping)
}

/** A Foundry project's remappings: those of remappings.txt, then foundry.toml, then the libraries. */
export function resolveRemappings(root: string, options: Options): string[] {
  const malformed = options.listed.find((line) => !/^[^=]+=/.test(line))
  if (malformed !== undefined)
    throw options.errorAt(
      'remappings',
      `"${malformed}" is no remapping. Write prefix=target, as in @lib/=lib/contracts/.`,
    )
  const written = [
    ...loadRemappings(root),
    ...parseRemappings(options.listed.join('\n'), configFile),
  ]
  const ownFolders = [options.src, options.test, options.script].map((folder) => `${folder}/`)
  const libraries = (options.infers ? fromLibraries(root, options) : []).filter(
    ({ prefix }) => !ownFolders.includes(prefix),
  )

  // An earlier remapping also hides a later one of a folder inside it.
  const kept: Remapping[] = []
  for (const next of [...written.map(withSlashes), ...libraries]) {
    const hides = ({ context, prefix }: Remapping) =>
      context === next.context &&
      (next.prefix.endsWith('.sol') ? next.prefix === prefix : next.prefix.startsWith(prefix))
    if (!kept.some(hides)) kept.push(next)
  }
  return kept.map(({ context, prefix, target }) => `${context && `${context}:`}${prefix}=${target}`)
}
