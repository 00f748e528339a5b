import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { spinner } from '@clack/prompts'
import { Option } from 'commander'
import spawn from 'cross-spawn'
import { CliError } from '../runtime/errors.js'
import { readJson } from '../utils/files.js'
import { toRecord } from '../utils/isObject.js'
import { log, warn } from '../utils/log.js'

export type PackageManager = 'npm' | 'pnpm' | 'yarn' | 'bun'

// Where CI is set, pnpm and Yarn refuse to change a lock file unless they are told to.
const managers: Record<PackageManager, { lockFiles: string[]; installFlags: string[] }> = {
  pnpm: { lockFiles: ['pnpm-lock.yaml'], installFlags: ['--no-frozen-lockfile'] },
  bun: { lockFiles: ['bun.lock', 'bun.lockb'], installFlags: [] },
  yarn: { lockFiles: ['yarn.lock'], installFlags: [] },
  npm: {
    lockFiles: ['package-lock.json', 'npm-shrinkwrap.json'],
    installFlags: ['--include=dev', '--no-audit', '--no-fund', '--loglevel=error'],
  },
}
const env = { YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' }

const names = Object.keys(managers) as PackageManager[]

export function packageManagerOption(fallback: string): Option {
  const help = `the one to install with (default: ${fallback})`
  return new Option('--package-manager <name>', help).choices(names.toSorted())
}

/** The manager that a text such as `pnpm@10.0.0` or `pnpm/10.0.0 npm/?` starts with. */
function parseName(text: unknown): PackageManager | undefined {
  return names.find((name) => name === String(text).split(/[@/]/)[0])
}

/** The manager that started this command, as `pnpm dlx` or `bunx` does, or else npm. */
export function getRunningManager(): PackageManager {
  return parseName(process.env.npm_config_user_agent) ?? 'npm'
}

/** The manager of an app, or of the monorepo that it is in. */
export function findAppManager(folder: string): PackageManager | undefined {
  const has = (name: string) => existsSync(join(folder, name))
  const manifest = has('package.json') ? toRecord(readJson(join(folder, 'package.json'))) : {}
  const found =
    parseName(manifest.packageManager) ?? names.find((name) => managers[name].lockFiles.some(has))
  if (found || has('.git') || dirname(folder) === folder) return found
  return findAppManager(dirname(folder))
}

/** Runs a manager quietly. If it fails, the error has what it printed, and then `advice`. */
export async function runManager(
  [manager, ...args]: [PackageManager, ...string[]],
  cwd: string,
  advice: string,
): Promise<void> {
  const child = spawn(manager, args, { cwd, env: { ...process.env, ...env }, stdio: 'pipe' })
  child.stdin?.end()
  let output = ''
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (chunk) => (output += chunk))
  // The spinner takes Ctrl-C for itself and ends this process with code 0. The child would run on.
  function abort(): void {
    child.kill()
    warn(`\nStopped. ${advice}`)
    process.exitCode = 130
  }
  process.once('exit', abort)
  const [code] = await once(child, 'close')
    .catch((error) => {
      throw new CliError(`${manager} did not start (${error.code}). Is it installed? ${advice}`)
    })
    .finally(() => process.off('exit', abort))
  if (code !== 0) throw new CliError(`${output.trim()}\n\n${manager} ${args[0]} failed. ${advice}`)
}

/** Shows how long a step has taken: with a spinner, or with no terminal, by a line now and then. */
export async function showProgress<result>(
  title: string,
  step: () => Promise<result>,
): Promise<result> {
  if (process.stdout.isTTY) {
    const progress = spinner({ indicator: 'timer', withGuide: false })
    progress.start(title)
    try {
      const result = await step()
      progress.stop(title)
      return result
    } catch (error) {
      progress.error(title)
      throw error
    }
  }
  log(`${title}…`)
  const start = Date.now()
  const timer = setInterval(() => log(`  ${Math.round((Date.now() - start) / 1000)} s`), 15_000)
  return step().finally(() => clearInterval(timer))
}

/** Optional native addons that come with wagmi 2. Each works without its install script. */
const addons = ['bufferutil', 'keccak', 'utf-8-validate']

export function installDependencies(
  manager: PackageManager,
  root: string,
  advice: string,
): Promise<void> {
  const run = (...args: string[]) => runManager([manager, ...args], root, advice)
  const install = () => run('install', ...managers[manager].installFlags)
  return showProgress(`Installing dependencies with ${manager}`, () =>
    install().catch(async (error) => {
      // pnpm fails every install until each install script has been allowed or denied.
      const [, ignored = ''] = String(error.message).split('ERR_PNPM_IGNORED_BUILDS')
      const denied = addons.filter((name) => ignored.includes(name))
      if (denied.length === 0) throw error
      await run('approve-builds', ...denied.map((name) => `!${name}`))
      await install()
    }),
  )
}
