import { realpathSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { CompileError } from '../diagnostics.js'
import { isFile, sourceName } from '../sources/locate.js'
import {
  loadRemappings,
  parseRemappings,
  type Remapping,
  remappingsFile,
} from '../sources/remappings.js'
import { defaultFolders } from './defaultFolders.js'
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
  /** The libraries that this project is a library of. Links could make that a cycle. */
  within?: string[]
}

/** Foundry remaps whole folders, unless a remapping names a file. */
function withSlashes({ context, prefix, target }: Remapping): Remapping {
  const close = (path: string) => (/(\/|\.sol)$/.test(path) ? path : `${path}/`)
  return { context, prefix: close(prefix), target: target && close(target) }
}

/** The remappings of a library that is a Foundry project itself, and one for its own sources. */
function declaredBy(library: string, root: string, options: Options): Remapping[] {
  const { onRead, within = [] } = options
  const path = join(library, configFile)
  if (!isFile(path) || within.includes(realpathSync(library))) return []
  for (const name of [configFile, remappingsFile]) onRead(join(library, name))
  try {
    const { settings, errorAt } = readProfile(path, 'default', { root, onRead })
    const strings = (value: unknown) => (Array.isArray(value) ? value.map(String) : undefined)
    const defaults = defaultFolders(library)
    const src = typeof settings.src === 'string' ? settings.src : defaults.src
    const remappings = resolveRemappings(library, {
      ...defaults,
      src,
      libs: strings(settings.libs) ?? defaults.libs,
      listed: strings(settings.remappings) ?? [],
      infers: settings.auto_detect_remappings !== false,
      errorAt,
      onRead,
      within: [...within, realpathSync(library)],
    })
    const own = { context: '', prefix: basename(library), target: src }
    return [...parseRemappings(remappings.join('\n'), path), own].map((each) =>
      withSlashes({ ...each, target: sourceName(root, resolve(library, each.target)) }),
    )
  } catch (error) {
    // Like forge, a project builds even if a library's settings are broken.
    if (error instanceof CompileError) return []
    throw error
  }
}

/** The remappings of the libraries. Of two with one name, that with the shorter path wins. */
function fromLibraries(root: string, options: Options): Remapping[] {
  const { libs, onRead } = options
  const folders = libs.map((lib) => resolve(root, lib))
  for (const folder of folders) onRead(folder)
  // Searching all of an app's node_modules takes seconds, and its packages are found by name anyway.
  const searched = folders.map((folder) => {
    const isApps = basename(folder) === 'node_modules' && !options.within
    return listFolder(folder).folders.filter((each) => !isApps || isFile(join(each, configFile)))
  })
  for (const library of searched.flat()) onRead(library)
  const declared = searched.flat().flatMap((library) => declaredBy(library, root, options))
  const inferred = searched
    .flatMap((libraries) => [...inferRemappings(libraries)])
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
