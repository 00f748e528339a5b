import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { readText, showPath } from '../utils/files.js'
import { parseEnv } from './parseEnv.js'

/** The variables that came from a file, and not from the command's own environment. */
const fromFiles = new Set<string>()

/** Adds `.env.local` and then `.env` to the environment. A variable that is set keeps its value. */
export function loadEnv(root: string): void {
  for (const name of fromFiles) delete process.env[name]
  fromFiles.clear()
  for (const path of ['.env.local', '.env'].map((name) => join(root, name))) {
    if (!existsSync(path)) continue
    for (const [name, value] of parseEnv(readText(path), showPath(path), process.env)) {
      if (name in process.env) continue
      process.env[name] = value
      fromFiles.add(name)
    }
  }
}

/** The environment for the app's command, which reads those files by rules of its own. */
export function getAppEnv(): NodeJS.ProcessEnv {
  const env = { ...process.env }
  for (const name of [...fromFiles, 'DEPLOYER_KEY', 'KEYSTORE_PASSWORD']) delete env[name]
  return env
}
