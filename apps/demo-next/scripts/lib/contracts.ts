import { join } from 'node:path'
import { buildContracts, watchContracts } from '@shieldkit/solidity'
import type { Artifacts } from '../../src/chain/deployer'
import { appFolder } from './command'

const project = {
  root: appFolder,
  inputs: [join(appFolder, 'contracts')],
  out: join(appFolder, 'generated'),
}

// `Artifacts` is the type of the module that the compiler writes from these same contracts.
const toArtifacts = (build: { contracts: unknown }) => build.contracts as Artifacts

/** Compiles `contracts/` into `generated/`, if anything has changed. */
export async function compileArtifacts(): Promise<Artifacts> {
  return toArtifacts(await buildContracts(project))
}

/** Compiles now, and again whenever a contract is saved. */
export function watchArtifacts(
  onBuild: (artifacts: Artifacts) => void,
  onError: (error: unknown) => void,
): void {
  watchContracts({ ...project, onBuild: (build) => onBuild(toArtifacts(build)), onError })
}
