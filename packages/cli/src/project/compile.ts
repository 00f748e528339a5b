import { type BuildContractsResult, buildContracts } from '@shieldkit/solidity'
import type { BuildParameters } from '@shieldkit/solidity/internal'
import type { Project } from '../config/resolveConfig.js'
import type { Artifacts } from '../config/types.js'
import { log, warn } from '../utils/log.js'

export function getBuildParameters(project: Project): BuildParameters {
  const { root, out, contracts, optimizer } = project
  return {
    root,
    out,
    // Only `dev` reads them, but the commands share one cache, which would otherwise never fit.
    sourceMaps: true,
    ...(contracts !== 'foundry.toml' && { inputs: contracts }),
    ...(optimizer !== undefined && { optimizer }),
    onProgress({ done, total }) {
      if (total > 10 && done % 10 === 0) log(`Compiled ${done} of ${total} files…`)
    },
  }
}

export function printWarnings({ warnings }: BuildContractsResult): void {
  for (const { formatted } of warnings) warn(`${formatted}\n`)
}

/** Compiles what has changed. With `strict`, what `ssolc` refuses is an error. */
export async function compile(project: Project, { strict = false } = {}): Promise<Artifacts> {
  const result = await buildContracts({ ...getBuildParameters(project), strict })
  printWarnings(result)
  return result.contracts
}
