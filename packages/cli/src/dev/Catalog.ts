import { randomUUID } from 'node:crypto'
import { resolve } from 'node:path'
import type { ProjectInfo } from '@shieldkit/explorer/internal'
import type { MappedContract } from '@shieldkit/solidity/internal'
import type { Artifacts } from '../config/types.js'
import { readText } from '../utils/files.js'

/** How many contracts of earlier builds are still recognised. */
const maxEarlier = 100

type Artifact = ProjectInfo['artifacts'][number]

/** What one run of `shieldkit dev` has compiled, and deployed on one node, for all that decodes its chain. */
export class Catalog {
  revision: string = randomUUID()
  artifacts: Artifact[] = []
  contracts: ProjectInfo['contracts'] = {}

  /** Call it before the build is deployed, so that a failure of that is decoded too. */
  addBuild(root: string, compiled: Artifacts): void {
    const contracts = Object.values(compiled) as MappedContract[]
    const built = [...contracts, ...contracts.flatMap(({ embedded = [] }) => embedded)].map(
      ({ name, abi, bytecode, deployedBytecode, storageLayout, sourceMaps }): Artifact => {
        const maps = Object.values(sourceMaps ?? {})
        const sources = readSources(
          root,
          maps.flatMap(({ files }) => files),
        )
        return { name, abi, bytecode, deployedBytecode, storageLayout, sourceMaps, sources }
      },
    )
    const codes = new Set(built.map(({ bytecode }) => bytecode))
    const earlier = this.artifacts.filter(({ bytecode }) => !codes.has(bytecode))
    this.artifacts = [...built, ...earlier.slice(0, maxEarlier)]
    this.revision = randomUUID()
  }

  setContracts(contracts: ProjectInfo['contracts']): void {
    const entries = Object.entries(contracts).map(([name, { abi, address }]) => [
      name,
      { abi, address },
    ])
    this.contracts = Object.fromEntries(entries)
    this.revision = randomUUID()
  }
}

/** Read now, as an edit would move the lines. A library's file that is not found has no text. */
function readSources(root: string, files: readonly string[]): Record<string, string> {
  const sources: Record<string, string> = {}
  for (const file of new Set(files))
    for (const folder of ['.', 'node_modules'])
      try {
        sources[file] ??= readText(resolve(root, folder, file))
      } catch {}
  return sources
}
