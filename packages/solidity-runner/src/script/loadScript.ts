import { existsSync } from 'node:fs'
import { relative, resolve, sep } from 'node:path'
import {
  Builder,
  createProgress,
  type MappedContract,
  UsageError,
} from '@shieldkit/solidity/internal'
import type { ForgeProject } from '../project/ForgeProject.js'
import type { Terminal } from '../report/Terminal.js'

export type LoadedScript = {
  artifacts: MappedContract[]
  /** The script's file, from the project's root. */
  file: string
  contractName: string | undefined
}

/** Compiles the project and the script that `File.s.sol`, `File.s.sol:Name` or `Name` stands for. */
export async function loadScript(
  project: ForgeProject,
  target: string,
  { warn }: Terminal,
): Promise<LoadedScript> {
  const { root, settings, sources } = project
  const isName = /^[A-Za-z_$][\w$]*$/.test(target)
  const [, path = target, name] = /^(.*\.sol):([\w$]+)$/i.exec(target) ?? []
  const wanted = isName ? String(settings.script ?? 'script') : path
  const found = [...(isName ? [] : [resolve(wanted)]), resolve(root, wanted)].find(existsSync)
  if (!found || !(isName || /\.sol$/i.test(found)))
    throw new UsageError('There is no such script. Give its path, as in script/Deploy.s.sol.')
  const input = relative(root, found).split(sep).join('/')
  const parameters = project.getBuildParameters('script', [...sources, input])
  const progress = createProgress(process.stderr)
  const { artifacts, warnings, compiled } = await new Builder()
    .build({ ...parameters, onProgress: progress.update })
    .finally(progress.clear)
  // A script is never deployed, and its warnings would quote the secrets that are written in it.
  for (const { file, formatted } of warnings)
    if (compiled.includes(file) && !/\.s\.sol$/i.test(file) && file !== input)
      warn(`${formatted}\n`)
  if (!isName) return { artifacts, file: input, contractName: name }

  const [first, second] = artifacts.filter((each) => each.name === target)
  if (first && !second) return { artifacts, file: first.file, contractName: target }
  throw new UsageError(
    `${input} has ${first ? 'several contracts' : 'no contract'} of that name. Give a path, as in ${first?.file ?? 'script/Deploy.s.sol'}.`,
  )
}
