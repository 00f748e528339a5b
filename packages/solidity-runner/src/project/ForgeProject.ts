import { existsSync } from 'node:fs'
import { join, posix, resolve } from 'node:path'
import { type BuildParameters, readFoundryConfig } from '@shieldkit/solidity/internal'

/** A Foundry project, a Shieldkit app or both, as Solidity tests and scripts see it. */
export type ForgeProject = {
  root: string
  profile: string
  /** The profile in `foundry.toml`, as parsed. It is empty if there is no such file. */
  settings: Record<string, unknown>
  /** The paths of the contracts, from `root`. */
  sources: string[]
  /** The folder of the tests, from `root`. */
  test: string
  /** How to build these inputs with source maps. `name` is that of their cache, such as `test`. */
  getBuildParameters(name: string, inputs: readonly string[]): BuildParameters
}

/** forge-std's files hold no contract that a test deploys, but `Vm` names the cheatcodes. */
export const forgeStdInternals: RegExp = /(^|\/)(forge-std|ds-test)\/(src\/)?(?!Vm\.sol)[^/]+$/

/** What the config of a Shieldkit app says of its contracts. */
type App = Pick<BuildParameters, 'optimizer'> & { contracts: readonly string[] | 'foundry.toml' }

export function readForgeProject(root: string, app?: App): ForgeProject {
  const has = (path: string) => existsSync(resolve(root, path))
  const foundry = readFoundryConfig(root)
  const listed = app && app.contracts !== 'foundry.toml' ? app.contracts : undefined
  const cache = app ? 'node_modules/.cache' : String(foundry?.settings.cache_path ?? 'cache')
  const test = foundry?.test ?? 'test'
  return {
    root,
    profile: foundry?.profile ?? 'default',
    settings: foundry?.settings ?? {},
    sources: (listed ?? [foundry?.src ?? 'src']).filter(has),
    test,
    getBuildParameters: (name, inputs) => ({
      root,
      inputs,
      out: join(cache, `shieldkit-${name}`),
      profile: foundry?.profile,
      // A leak test must see the code that the app deploys.
      optimizer: app?.optimizer,
      allArtifacts: true,
      skipArtifacts: forgeStdInternals,
      cacheOnly: true,
      sourceMaps: true,
      isTest: (file) =>
        name === 'test' && (file.endsWith('.t.sol') || file.startsWith(posix.join(test, '/'))),
    }),
  }
}
