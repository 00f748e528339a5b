import type { CompileOptions, CompileResult } from '../types.js'
import { Builder } from './Builder.js'

export type BuildContractsParameters = CompileOptions & {
  /** Files, and folders to search for `.sol` files. Relative to `root`. Default: foundry.toml's `src`. */
  inputs?: readonly string[] | undefined
  /** The folder for the artifacts and `index.ts`. Relative to `root`. Default: foundry.toml's `out`. */
  out?: string | undefined
  /** The profile of foundry.toml to build with. Default: `FOUNDRY_PROFILE`, or else `default`. */
  profile?: string | undefined
  /** Lists the warnings of libraries among `warnings`. By default they are only counted. */
  libraryWarnings?: boolean | undefined
  /** Called before the first file is compiled, and after each. Not called if nothing has changed. */
  onProgress?: ((progress: { done: number; total: number }) => void) | undefined
  /** Stops the build, and leaves the output as it was. */
  signal?: AbortSignal | undefined
}

export type BuildContractsResult = CompileResult & {
  /** Nothing had changed since the last good build, so solc was not run. */
  cached: boolean
  /** The files compiled since the last good build: those that changed, and those that import them. */
  compiled: string[]
  /** How many warnings of libraries were left out of `warnings`. */
  libraryWarningCount: number
  /** The absolute path of the output folder. */
  out: string
}

/**
 * Compiles files into Foundry-shaped artifacts and a TypeScript module, as `shieldkit-solc` does.
 * It compiles only what has changed, on other threads. If it throws, the output of the last good
 * build stays.
 *
 * @example
 * await buildContracts({ inputs: ['contracts'], out: 'generated' })
 */
export async function buildContracts(
  parameters: BuildContractsParameters = {},
): Promise<BuildContractsResult> {
  const { artifacts: _, ownFiles: __, ...result } = await new Builder().build(parameters)
  return result
}
