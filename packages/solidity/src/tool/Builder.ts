import { join } from 'node:path'
import { sortOrThrow } from '../diagnostics.js'
import { byName } from '../output/byName.js'
import type { MappedContract } from '../output/sourceMaps.js'
import type { Source } from '../sources/collectSources.js'
import { compileFiles } from '../threads/compileFiles.js'
import { toOutputFiles } from './artifacts.js'
import type { BuildContractsParameters, BuildContractsResult } from './buildContracts.js'
import { type Cache, createKeys, readCache, writeCache } from './cache.js'
import { loadProject, type Project } from './loadProject.js'
import {
  refuseBlockedFolders,
  refuseForeignModule,
  removeArtifacts,
  writeIfChanged,
} from './writeOutput.js'

export type BuildParameters = BuildContractsParameters & {
  /** Remappings that give way to the project's own for the same prefix. */
  extraRemappings?: readonly string[] | undefined
  /** Whether every imported file gets artifacts. By default only in a Foundry project. */
  allArtifacts?: boolean | undefined
  /** Imported files whose names match get no artifacts, which saves compiling each by itself. */
  skipArtifacts?: RegExp | undefined
  /** Writes nothing to `out` but the cache. */
  cacheOnly?: boolean | undefined
  /** Gives each contract `sourceMaps`. */
  sourceMaps?: boolean | undefined
}

export type BuildResult = BuildContractsResult & {
  /** Every contract that got an artifact, those of libraries included. */
  artifacts: MappedContract[]
  /** The names of the project's own files, as against those of libraries. */
  ownFiles: string[]
}

export type BuildHooks = {
  /** Called with each file and folder that the result depends on, even if the build fails. */
  onRead?: (path: string) => void
  /** Called between compiling and writing. If it throws, the output stays as it is. */
  beforeWrite?: (change: { removesArtifacts: boolean }) => Promise<void>
}

/** Builds a project, one build at a time, and compiles only the files that a change reaches. */
export class Builder {
  #last: { out: string; cache: Cache } | undefined

  async build(parameters: BuildParameters, hooks: BuildHooks = {}): Promise<BuildResult> {
    parameters.signal?.throwIfAborted()
    const { onRead = () => {}, beforeWrite } = hooks
    const project = loadProject(parameters, { onRead })
    const { out, sources, libraries } = project
    refuseForeignModule(out)
    refuseBlockedFolders(out, [])
    if (this.#last?.out !== out) this.#last = { out, cache: readCache(out) }
    const { cache } = this.#last

    let targets: Source[]
    try {
      targets = await compileProject(project, cache, parameters)
    } catch (error) {
      // The files that did compile need not be compiled again.
      if ([...cache.entries.values()].some(({ isNew }) => isNew)) writeCache(out, cache)
      throw error
    }
    const entriesOf = (files: Source[]) =>
      files.flatMap(({ name }) => cache.entries.get(name) ?? [])
    const artifacts = entriesOf(targets).flatMap((entry) => entry.contracts)
    const contracts = byName(entriesOf(sources.own).flatMap((entry) => entry.contracts))
    const outputs = parameters.cacheOnly ? new Map() : toOutputFiles(artifacts, contracts)
    const outdated = cache.files.filter((file) => !outputs.has(file))
    await beforeWrite?.({ removesArtifacts: outdated.length > 0 })
    parameters.signal?.throwIfAborted()

    refuseBlockedFolders(out, [...outputs.keys()])
    removeArtifacts(out, outdated)
    for (const [file, text] of outputs) writeIfChanged(join(out, file), text)
    const compiled = settleEntries(cache, targets)
    cache.files = [...outputs.keys()]
    writeCache(out, cache)

    const all = sortOrThrow([project, ...entriesOf(targets)].flatMap((each) => each.warnings))
    const warnings = all.filter(({ file }) => parameters.libraryWarnings || !libraries.has(file))
    const libraryWarningCount = all.length - warnings.length
    const cached = compiled.length === 0 && outdated.length === 0
    const ownFiles = sources.own.map(({ name }) => name)
    return { contracts, artifacts, ownFiles, warnings, libraryWarningCount, out, compiled, cached }
  }
}

/** Drops the entries of files that are gone. Returns the names of the new ones, now written. */
function settleEntries({ entries }: Cache, targets: Source[]): string[] {
  const names = new Set(targets.map(({ name }) => name))
  const written: string[] = []
  for (const [name, entry] of entries) {
    if (!names.has(name)) entries.delete(name)
    else if (entry.isNew) written.push(name)
    entry.isNew = false
  }
  return written.sort()
}

/**
 * Brings the cache up to date. Returns the project's targets, and the files of the libraries that
 * they must be linked with.
 */
async function compileProject(
  project: Project,
  { entries }: Cache,
  { signal, onProgress }: BuildParameters,
): Promise<Source[]> {
  const keyOf = createKeys(project)
  const targets: Source[] = []
  let done = 0
  for (let next = project.targets; next.length > 0; ) {
    targets.push(...next)
    const stale = next.filter((file) => entries.get(file.name)?.key !== keyOf(file))
    const total = done + stale.length
    if (stale.length > 0) onProgress?.({ done, total })
    await compileFiles(stale, {
      settings: project.settings,
      signal,
      onCompiled(file, result) {
        entries.set(file.name, { key: keyOf(file), isNew: true, ...result })
        done++
        onProgress?.({ done, total })
      },
    })
    const linked = next
      .flatMap(({ name }) => entries.get(name)?.contracts ?? [])
      .flatMap(({ linkReferences }) => Object.keys(linkReferences.bytecode))
    next = project.sources.all.filter(
      (file) => linked.includes(file.name) && !targets.includes(file),
    )
  }
  return targets
}
