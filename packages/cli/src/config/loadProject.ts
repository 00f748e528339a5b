import { existsSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import * as viemShielded from '@shieldkit/viem-shielded'
import * as ten from '@shieldkit/viem-shielded/ten'
import { createJiti } from 'jiti'
import { CliError, describeError } from '../runtime/errors.js'
import { readText } from '../utils/files.js'
import { toRecord } from '../utils/isObject.js'
import { configNames } from './configNames.js'
import { defineConfig } from './defineConfig.js'
import { loadEnv } from './loadEnv.js'
import { type Project, resolveConfig } from './resolveConfig.js'
import { withWebStorage } from './webStorage.js'

// The config gets the very modules that the command runs on, however the project installed them.
const ownModules = Object.entries({
  cli: { defineConfig },
  'viem-shielded': viemShielded,
  'viem-shielded/ten': ten,
})
const virtualModules = Object.fromEntries(
  ownModules.flatMap(([name, module]) => [
    [`@shieldkit/${name}`, module],
    [`shieldkit/${name}`, module],
  ]),
)

/** The config file in a folder or the nearest one above it, if there is one. */
export function findConfigFile(folder: string): string | undefined {
  const found = configNames.map((name) => join(folder, name)).find((path) => existsSync(path))
  return found ?? (dirname(folder) === folder ? undefined : findConfigFile(dirname(folder)))
}

/** Loads `.env` and the config afresh, from a folder or the nearest one above it that has one. */
export async function loadProject(folder = '.'): Promise<Project> {
  const file = findConfigFile(resolve(folder))
  if (!file)
    throw new CliError(
      `There is no ${configNames[0]} here. Add one with \`shieldkit init\`, or start a new app with \`shieldkit create DIR\`.`,
    )
  const root = dirname(file)
  loadEnv(root)

  const imported = new Set<string>()
  const plain = createJiti(file, { fsCache: false, sourceMaps: true })
  const jiti = createJiti(file, {
    fsCache: false,
    moduleCache: false,
    tsconfigPaths: true,
    virtualModules,
    transform(options) {
      const { filename } = options
      if (filename && filename !== file && !filename.includes('node_modules'))
        imported.add(filename)
      return { code: plain.transform(options) }
    },
  })
  const source = readText(file)
  let config: unknown
  try {
    const options = { filename: file, async: true, forceTranspile: true }
    config = toRecord(await withWebStorage(async () => jiti.evalModule(source, options))).default
  } catch (error) {
    throw new CliError(`${basename(file)} did not load. ${describeError(error)}`)
  }
  return resolveConfig(config, { root, configFiles: [file, ...imported] })
}
