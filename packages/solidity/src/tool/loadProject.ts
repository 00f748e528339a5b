import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CompileError, type Diagnostic } from '../diagnostics.js'
import { type FoundryConfig, readFoundryConfig } from '../foundry/readFoundryConfig.js'
import { configFile } from '../foundry/readProfile.js'
import type { Job } from '../job.js'
import { toOptimizer, toSettings } from '../solc.js'
import { collectSources, type Source, type Sources } from '../sources/collectSources.js'
import { sourceName } from '../sources/locate.js'
import { readText } from '../sources/readText.js'
import { loadRemappings, parseRemappings, remappingsFile } from '../sources/remappings.js'
import { UsageError } from '../UsageError.js'
import type { BuildParameters } from './Builder.js'
import { findInputs } from './findInputs.js'

/** What a build is to compile, and where to. */
export type Project = Job & {
  out: string
  /** The sources that get artifacts. Those in `sources.own` are also in the module. */
  targets: Source[]
  /** The names of the sources that belong to a library. */
  libraries: Set<string>
  /** What is odd about the settings. */
  warnings: Diagnostic[]
}

export type LoadOptions = {
  /** Called with each file and folder that the result depends on, before it is read. */
  onRead: (path: string) => void
}

export function requireFoundryConfig(
  ...given: Parameters<typeof readFoundryConfig>
): FoundryConfig {
  const config = readFoundryConfig(...given)
  if (config) return config
  throw new UsageError(
    `There is no ${configFile} in ${given[0]}. Name the sources and an output folder, as in: shieldkit-solc contracts --out generated`,
  )
}

/** A build is that of a Foundry project unless it names its inputs and output, and no profile. */
function chooseFolders({ inputs, out, profile }: BuildParameters, readConfig: () => FoundryConfig) {
  if (inputs && out !== undefined && profile === undefined)
    return { inputs, out, config: undefined }
  const config = readConfig()
  return { inputs: inputs ?? [config.src], out: out ?? config.out, config }
}

function readInputs(inputs: readonly string[], root: string, { onRead }: LoadOptions) {
  for (const path of inputs) onRead(resolve(root, path))
  const files = findInputs(inputs, root, onRead)
  if (files.length === 0)
    throw new UsageError(
      `There is no .sol file in ${inputs.join(', ') || 'the inputs'}. Check the path.`,
    )
  return Object.fromEntries(files.map((path) => [path, readText(path, sourceName(root, path))]))
}

function isMissingImport(error: unknown): boolean {
  return error instanceof CompileError && error.diagnostics[0]?.code === 'missing-import'
}

function findLibraries({ all }: Sources, root: string, libs: string[], given: Set<string>) {
  const folders = libs.map((folder) => `${sourceName(root, folder)}/`)
  const isLibrary = ({ name, path }: Source) => {
    if (given.has(name) || path === undefined) return false
    const isPackage = path !== resolve(root, name) || name.includes('node_modules/')
    return isPackage || folders.some((folder) => sourceName(root, path).startsWith(folder))
  }
  return new Set(all.filter(isLibrary).map(({ name }) => name))
}

/** Reads a project's settings and sources. Nothing here needs solc. */
export function loadProject(parameters: BuildParameters, options: LoadOptions): Project {
  const { onRead } = options
  const root = resolve(parameters.root ?? '.')
  for (const name of [configFile, remappingsFile]) onRead(join(root, name))
  const readConfig = () => requireFoundryConfig(root, parameters.profile, onRead)
  const { inputs, out, config } = chooseFolders(parameters, readConfig)
  const texts = readInputs(inputs, root, options)

  function collect(foundry: FoundryConfig | undefined) {
    const { extraRemappings = [], remappings: given = [] } = parameters
    const remappings = [
      ...parseRemappings(extraRemappings.join('\n'), 'remappings'),
      ...(foundry
        ? parseRemappings([...foundry.remappings, ...given].join('\n'), 'remappings')
        : loadRemappings(root, given)),
    ]
    const libs = foundry?.libs
    return {
      remappings,
      sources: collectSources(texts, { root, remappings, libs, onRead }),
    }
  }
  let found: ReturnType<typeof collect>
  try {
    found = collect(config)
  } catch (error) {
    // A build that names its own inputs and output needs foundry.toml only to find its imports.
    if (config || !isMissingImport(error) || !existsSync(join(root, configFile))) throw error
    found = collect(readConfig())
  }

  const { all } = found.sources
  const given = new Set(Object.keys(texts).map((path) => sourceName(root, path)))
  const libraries = findLibraries(found.sources, root, config?.libs ?? ['lib'], given)
  const own = config ? all.filter(({ name }) => !libraries.has(name)) : found.sources.own
  const optimizer =
    parameters.optimizer === undefined
      ? config?.optimizer
      : toOptimizer(parameters.optimizer, config?.optimizer.runs)
  const viaIR = parameters.viaIR ?? config?.viaIR
  const isWanted = ({ name }: Source) => given.has(name) || !parameters.skipArtifacts?.test(name)
  return {
    out: resolve(root, out),
    sources: { all, own },
    targets: (parameters.allArtifacts ?? config !== undefined) ? all.filter(isWanted) : own,
    libraries,
    warnings: config?.warnings ?? [],
    settings: {
      ...toSettings({ ...parameters, optimizer, viaIR }, found.remappings),
      sourceMaps: parameters.sourceMaps ?? false,
    },
  }
}
