import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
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
  const words = shell ? args.map((arg) => `"${arg}"`) : args
  const { status } = spawnSync('npm', words, { cwd: root, stdio: 'inherit', shell })
  if (status !== 0) process.exit(status ?? 1)
}

/** Compares versions, not dates: a checkout or a rebase touches a lock file that has not changed. */
function isInstalled() {
  const record = join(root, 'node_modules', '.package-lock.json')
  if (!existsSync(record)) return false
  const [installed, wanted] = [record, join(root, 'package-lock.json')].map(
    (path) => JSON.parse(readFileSync(path, 'utf8')).packages,
  )
  return Object.entries(wanted).every(([path, { version, optional, devOptional }]) => {
    if (!path.includes('node_modules/')) return true
    return path in installed ? installed[path].version === version : optional || devOptional
  })
}

/** Installs the dependencies if they are missing or outdated. */
export function install() {
  if (isInstalled()) return
  console.log('Installing dependencies. The first time takes a few minutes.')
  // The warnings are about the peers and engines of tools, and nothing that a user can act on.
  npm('ci', '--include=dev', '--ignore-scripts', '--loglevel=error')
}

/** Installs, and builds what has changed. */
export function setup() {
  install()
  npm('run', 'build')
}
