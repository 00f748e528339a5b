import { join } from 'node:path'
import { sortOrThrow } from '../diagnostics.js'
import { toDetached } from '../job.js'
import { byName } from '../output/byName.js'
import { linkChildren } from '../output/linkChildren.js'
import type { MappedContract } from '../output/sourceMaps.js'
import { type Source, withImports } from '../sources/collectSources.js'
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
  /**
   * The files that are never deployed to a chain. Each is compiled without the contracts that it
   * creates, whose code is then linked in, so an edit to one of their functions leaves it alone.
   */
  isTest?: ((name: string) => boolean) | undefined
  /** Compiles only these files and their imports. What is cached of the others is kept. */
  select?: ((file: Source, imports: Source[]) => boolean | 'all') | undefined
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
    const artifacts = linkChildren(entriesOf(targets).flatMap((entry) => entry.contracts))
    const ownFiles = sources.own.map(({ name }) => name)
    const contracts = byName(
      ownFiles.flatMap((name) => artifacts.filter(({ file }) => file === name)),
    )
    const outputs = parameters.cacheOnly ? new Map() : toOutputFiles(artifacts, contracts)
    const outdated = cache.files.filter((file) => !outputs.has(file))
    await beforeWrite?.({ removesArtifacts: outdated.length > 0 })
    parameters.signal?.throwIfAborted()

    refuseBlockedFolders(out, [...outputs.keys()])
    removeArtifacts(out, outdated)
    for (const [file, text] of outputs) writeIfChanged(join(out, file), text)
    const compiled = settleEntries(cache, targets, parameters.select ? sources.all : targets)
    cache.files = [...outputs.keys()]
    writeCache(out, cache)

    const all = sortOrThrow([project, ...entriesOf(targets)].flatMap((each) => each.warnings))
    const warnings = all.filter(({ file }) => parameters.libraryWarnings || !libraries.has(file))
    const libraryWarningCount = all.length - warnings.length
    const cached = compiled.length === 0 && outdated.length === 0
    return { contracts, artifacts, ownFiles, warnings, libraryWarningCount, out, compiled, cached }
  }
}

/** Drops the entries of files that are gone. Returns the names of the new ones, now written. */
function settleEntries({ entries }: Cache, targets: Source[], kept: Source[]): string[] {
  const names = new Set(kept.map(({ name }) => name))
  const written: string[] = []
  for (const [name, entry] of entries) {
    if (!names.has(name)) entries.delete(name)
    if (!targets.some((target) => target.name === name)) continue
    if (entry.isNew) written.push(name)
    entry.isNew = false
  }
  return written.sort()
}

function selectTargets({ targets }: Project, select: BuildParameters['select']): Source[] {
  if (!select) return targets
  const answers = targets.map((file) => select(file, withImports([file])))
  if (answers.includes('all')) return targets
  const needed = withImports(targets.filter((_, at) => answers[at]))
  return targets.filter((file) => needed.includes(file))
}

/** Gives a function that saves the cache, unless saving has lately taken a tenth of the time. */
function createSaver(out: string, cache: Cache): () => void {
  let readyAt = 0
  return () => {
    const start = performance.now()
    if (start < readyAt) return
    writeCache(out, cache)
    readyAt = start + 10 * (performance.now() - start)
  }
}

/**
 * Brings the cache up to date. Returns the project's targets, and the files of the libraries and
 * contracts that they must be linked with.
 */
async function compileProject(
  project: Project,
  cache: Cache,
  { signal, onProgress, isTest, select }: BuildParameters,
): Promise<Source[]> {
  const { entries } = cache
  const keyOf = createKeys(project)
  const save = createSaver(project.out, cache)
  function detachedKeyOf(file: Source): string | undefined {
    const detached = isTest?.(file.name) && toDetached(file)
    return detached ? keyOf(detached) : undefined
  }
  /** The plain key comes first, since the other takes reading every import. */
  function isCurrent(file: Source): boolean {
    const entry = entries.get(file.name)
    if (entry?.detachedKey && !isTest?.(file.name)) return false
    if (entry?.key === keyOf(file)) return true
    if (!entry?.detachedKey || entry.detachedKey !== detachedKeyOf(file)) return false
    entry.key = keyOf(file)
    return true
  }
  const targets: Source[] = []
  let done = 0
  for (let next = selectTargets(project, select); next.length > 0; ) {
    targets.push(...next)
    const stale = next.filter((file) => !isCurrent(file))
    const total = done + stale.length
    if (stale.length > 0) onProgress?.({ done, total })
    await compileFiles(stale, {
      settings: project.settings,
      isTest: ({ name }) => isTest?.(name) ?? false,
      signal,
      onCompiled(file, result) {
        entries.set(file.name, {
          key: keyOf(file),
          detachedKey: detachedKeyOf(file),
          isNew: true,
          ...result,
        })
        // A process that is interrupted gets no other chance to save.
        if (++done < total) save()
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
