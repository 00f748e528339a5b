import { once } from 'node:events'
import { spinner } from '@clack/prompts'
import spawn from 'cross-spawn'
import { CliError } from '../runtime/errors.js'
import { log, warn } from '../utils/log.js'

/** Runs npm quietly. If it fails, the error has what it printed, and then `advice`. */
export async function runNpm(args: string[], cwd: string, advice: string): Promise<void> {
  const child = spawn('npm', [...args, '--loglevel=error'], { cwd, stdio: 'pipe' })
  child.stdin?.end()
  let output = ''
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (chunk) => (output += chunk))
  // The spinner takes Ctrl-C for itself and ends this process with code 0, and npm would run on.
  function abort(): void {
    child.kill()
    warn(`\nStopped. ${advice}`)
    process.exitCode = 130
  }
  process.once('exit', abort)
  const [code] = await once(child, 'close')
    .catch((error) => {
      throw new CliError(`npm did not start (${error.code}). ${advice}`)
    })
    .finally(() => process.off('exit', abort))
  if (code !== 0) throw new CliError(`${output.trim()}\n\nnpm ${args[0]} failed. ${advice}`)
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

export function installDependencies(root: string, advice: string): Promise<void> {
  const args = ['install', '--include=dev', '--no-audit', '--no-fund']
  return showProgress('Installing dependencies', () => runNpm(args, root, advice))
}
