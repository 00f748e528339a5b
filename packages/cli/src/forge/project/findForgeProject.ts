import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { type BuildParameters, readFoundryConfig } from '@shieldkit/solidity/internal'
import { configNames } from '../../config/configNames.js'
import { loadEnv } from '../../config/loadEnv.js'
import { CliError } from '../../runtime/errors.js'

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
const forgeStdInternals = /(^|\/)(forge-std|ds-test)\/(src\/)?(?!Vm\.sol)[^/]+$/

function findRoot(folder: string): string | undefined {
  if (['foundry.toml', ...configNames].some((name) => existsSync(join(folder, name)))) return folder
  return dirname(folder) === folder ? undefined : findRoot(dirname(folder))
}

/** Finds the project in a folder or the nearest one above it, and loads its `.env`. */
export async function findForgeProject(folder = '.'): Promise<ForgeProject> {
  const root = existsSync(folder) ? findRoot(resolve(folder)) : undefined
  if (!root)
    throw new CliError(
      `There is no foundry.toml or ${configNames[0]} in ${resolve(folder)}. Run this in a project, or start one with \`shieldkit create DIR\`.`,
    )
  loadEnv(root)
  const has = (path: string) => existsSync(resolve(root, path))
  // Loading an app's config takes a while, so a Foundry project does not even import the loader.
  const app = configNames.some(has)
    ? await (await import('../../config/loadProject.js')).loadProject(root)
    : undefined
  const foundry = readFoundryConfig(root)
  const listed = app && app.contracts !== 'foundry.toml' ? app.contracts : undefined
  const cache = app ? 'node_modules/.cache' : String(foundry?.settings.cache_path ?? 'cache')
  return {
    root,
    profile: foundry?.profile ?? 'default',
    settings: foundry?.settings ?? {},
    sources: (listed ?? [foundry?.src ?? 'src']).filter(has),
    test: foundry?.test ?? 'test',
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
    }),
  }
}
