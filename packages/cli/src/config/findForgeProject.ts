import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { type ForgeProject, readForgeProject } from '@shieldkit/solidity-runner/internal'
import { CliError } from '../runtime/errors.js'
import { configNames } from './configNames.js'
import { loadEnv } from './loadEnv.js'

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
  if (!configNames.some((name) => existsSync(join(root, name)))) return readForgeProject(root)
  // Loading an app's config takes a while, so a Foundry project does not even import the loader.
  const { loadProject } = await import('./loadProject.js')
  return readForgeProject(root, await loadProject(root))
}
