import { join, resolve } from 'node:path'
import { prepareJob, runJob } from '../job.js'
import { sourceName } from '../sources/locate.js'
import { readText } from '../sources/readText.js'
import { remappingsFile } from '../sources/remappings.js'
import type { CompileOptions, CompileResult } from '../types.js'
import { toOutputFiles } from './artifacts.js'
import { cacheFile, cacheKey, formatCache, readCache } from './cache.js'
import { findInputs, UsageError } from './findInputs.js'
import {
  refuseBlockedFolders,
  refuseForeignModule,
  removeArtifacts,
  writeIfChanged,
} from './writeOutput.js'

export type BuildContractsParameters = CompileOptions & {
  /** Files, and folders to search for `.sol` files. Relative to `root`. */
  inputs: readonly string[]
  /** The folder for the artifacts and `index.ts`. Relative to `root`. */
  out: string
}

export type BuildContractsResult = CompileResult & {
  /** Nothing had changed, so solc was not run. */
  cached: boolean
}

/**
 * Builds. `onRead` is called with each file and folder that the result depends on, even if the
 * build fails.
 */
export function build(
  parameters: BuildContractsParameters,
  onRead: (path: string) => void,
): BuildContractsResult {
  const root = resolve(parameters.root ?? '.')
  const out = resolve(root, parameters.out)
  for (const path of [...parameters.inputs, remappingsFile]) onRead(resolve(root, path))
  const { files, folders } = findInputs(parameters.inputs, root)
  for (const folder of folders) onRead(folder)
  if (files.length === 0)
    throw new UsageError(
      `There is no .sol file in ${parameters.inputs.join(', ') || 'the inputs'}. Check the path.`,
    )
  refuseForeignModule(out)

  const texts = files.map((path) => [path, readText(path, sourceName(root, path))])
  const job = prepareJob({ ...parameters, sources: Object.fromEntries(texts) }, onRead)
  const key = cacheKey(job)
  const previous = readCache(out)
  const cached = previous?.key === key
  const result = cached ? previous.result : runJob(job)

  const outputs = toOutputFiles(result.contracts)
  refuseBlockedFolders(out, [...outputs.keys()])
  removeArtifacts(out, previous?.files.filter((file) => !outputs.has(file)) ?? [])
  for (const [file, text] of outputs) writeIfChanged(join(out, file), text)
  writeIfChanged(join(out, cacheFile), formatCache({ key, result, files: [...outputs.keys()] }))
  return { ...result, cached }
}

/**
 * Compiles files into Foundry-shaped artifacts and a TypeScript module, as `shieldkit-solc` does.
 * If it throws, the output of the last good build stays.
 *
 * @example
 * await buildContracts({ inputs: ['contracts'], out: 'generated' })
 */
export async function buildContracts(
  parameters: BuildContractsParameters,
): Promise<BuildContractsResult> {
  return build(parameters, () => {})
}
