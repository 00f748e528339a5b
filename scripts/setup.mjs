import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { listNeeded, readLock } from './lockFile.mjs'

export const root = fileURLToPath(new URL('..', import.meta.url))

process.env.NEXT_TELEMETRY_DISABLED = '1'
process.env.STORYBOOK_DISABLE_TELEMETRY = '1'
process.env.TURBO_TELEMETRY_DISABLED = '1'

// npm is a .cmd file on Windows, which only a shell can start.
const shell = process.platform === 'win32'
const quote = (args) => (shell ? args.map((arg) => `"${arg}"`) : args)

/** Runs npm at the root. If it fails, this process ends with its exit code. */
export function npm(...args) {
  const { status } = spawnSync('npm', quote(args), { cwd: root, stdio: 'inherit', shell })
  if (status !== 0) process.exit(status ?? 1)
}

/** Says how many packages have arrived: in place on a terminal, and else by a line now and then. */
function showProgress(paths) {
  const { isTTY } = process.stdout
  const start = Date.now()
  function print() {
    const count = paths.filter((path) => existsSync(join(root, path, 'package.json'))).length
    const seconds = Math.round((Date.now() - start) / 1000)
    const line = `  ${count} of ${paths.length} packages, ${seconds} s`
    process.stdout.write(isTTY ? `\x1b[K${line}\r` : `${line}\n`)
  }
  const timer = setInterval(print, isTTY ? 1_000 : 5_000)
  return () => {
    clearInterval(timer)
    if (isTTY) process.stdout.write('\x1b[K')
  }
}

/**
 * Installs what is missing or outdated: everything, or only what it takes to build and run the
 * workspaces in the given folders.
 */
export async function install(folders) {
  const lock = readLock(join(root, 'package-lock.json'))
  const installed = readLock(join(root, 'node_modules', '.package-lock.json'))
  const chosen = folders && ['tools/build', ...folders]
  const all = Object.keys(lock).filter((path) => !path.includes('node_modules/'))
  const needed = listNeeded(lock, chosen ?? all)
  // Compares versions, not dates: a checkout or a rebase touches a lock file that has not changed.
  const isCurrent = (path) => path in installed && installed[path].version === lock[path].version
  if (needed.every(isCurrent)) return

  console.log(`Installing ${chosen ? 'what this command needs' : 'the dependencies'}…`)
  const args = [
    // `npm ci` would first delete what an earlier command installed, and may still be running on.
    ...(Object.keys(installed).length === 0 ? ['ci'] : ['install', '--no-save']),
    ...(chosen ?? []).map((folder) => `--workspace=${folder}`),
    ...['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--no-progress'],
    // The warnings are about the peers and engines of tools, and nothing that a user can act on.
    '--loglevel=error',
  ]
  const stopProgress = showProgress(needed)
  const child = spawn('npm', quote(args), { cwd: root, stdio: 'inherit', shell })
  const [status] = await once(child, 'close').finally(stopProgress)
  if (status !== 0) process.exit(status ?? 1)
}

/** Installs for the workspaces in these folders, and builds what has changed in them. */
export async function setup(folders) {
  await install(folders)
  const filters = folders.map((folder) => `--filter=./${folder}`)
  npm('exec', '--no', '--', 'turbo', 'run', 'build', ...filters)
}
