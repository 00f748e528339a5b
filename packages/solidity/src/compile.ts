import { compileSources, prepareJob } from './job.js'
import { byName } from './output/byName.js'
import type { CompileParameters, CompileResult } from './types.js'

/**
 * Compiles Seismic Solidity. Throws a `CompileError` that places each error in the user's source.
 *
 * @example
 * const { contracts, warnings } = await compile({
 *   sources: { 'Safe.sol': 'contract Safe { suint256 secret; function set(suint256 s) external { secret = s; } }' },
 * })
 */
export async function compile(parameters: CompileParameters): Promise<CompileResult> {
  const { sources, settings } = prepareJob(parameters)
  const { contracts, warnings } = compileSources(sources.own, settings)
  return { contracts: byName(contracts), warnings }
}
