import { spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

process.env.NEXT_TELEMETRY_DISABLED = '1'
process.env.STORYBOOK_DISABLE_TELEMETRY = '1'
process.env.TURBO_TELEMETRY_DISABLED = '1'

/** Runs npm at the root. If it fails, this process ends with its exit code. */
export function npm(...args) {
  // npm is a .cmd file on Windows, which only a shell can start.
  const shell = process.platform === 'win32'
  const { status } = spawnSync('npm', args, { cwd: root, stdio: 'inherit', shell })
  if (status !== 0) process.exit(status ?? 1)
}

function isInstalled() {
  const stamp = join(root, 'node_modules', '.package-lock.json')
  const lock = join(root, 'package-lock.json')
  return existsSync(stamp) && statSync(stamp).mtimeMs >= statSync(lock).mtimeMs
}

/** Installs the dependencies if they are missing or outdated, and builds what has changed. */
export function setup() {
  if (!isInstalled()) {
    console.log('Installing dependencies. The first time takes a few minutes.')
    // The warnings are about the peers and engines of tools, and nothing that a user can act on.
    npm('ci', '--ignore-scripts', '--loglevel=error')
  }
  npm('run', 'build')
}
