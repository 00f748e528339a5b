import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const architecture = process.arch === 'x64' ? 'amd64' : process.arch
const manifest = `@foundry-rs/forge-${process.platform}-${architecture}/package.json`
const forge = join(dirname(createRequire(import.meta.url).resolve(manifest)), 'bin/forge')

/** The settings that forge works out for a project. It gets no home folder to read others from. */
export function forgeConfig(root, variables = {}) {
  const options = { cwd: root, env: { HOME: root, ...variables }, stdio: 'pipe', encoding: 'utf8' }
  return JSON.parse(execFileSync(forge, ['config', '--json'], options))
}
