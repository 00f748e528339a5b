import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { onTestFinished } from 'vitest'

/** A user's environment: nothing in it leads back to this checkout or to the test runner. */
function userEnvironment() {
  const isOurs = (name) =>
    /^(VITEST|NODE_ENV$|npm_(package|lifecycle|command|config_(local_prefix|omit_lockfile)))/.test(
      name,
    )
  const kept = Object.entries(process.env).filter(([name]) => !isOurs(name))
  const path = process.env.PATH.split(delimiter).filter(
    (folder) => !folder.includes('node_modules'),
  )
  return {
    ...Object.fromEntries(kept),
    PATH: path.join(delimiter),
    NEXT_TELEMETRY_DISABLED: '1',
    STORYBOOK_DISABLE_TELEMETRY: '1',
    TURBO_TELEMETRY_DISABLED: '1',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_prefer_offline: 'true',
    npm_config_update_notifier: 'false',
  }
}

const stoppers = new Set()

/** Starts a shell command, which ends with the test at the latest, along with its children. */
function launch(command, cwd) {
  const child = spawn(command, {
    cwd,
    env: userEnvironment(),
    shell: true,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const job = { child, output: '', closed: once(child, 'close') }
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => (job.output += chunk))
  async function stop() {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL')
    await job.closed
    stoppers.delete(stop)
  }
  stoppers.add(stop)
  onTestFinished(stop)
  return job
}

/** Stops the servers that the test has started so far. */
export async function stopAll() {
  await Promise.all([...stoppers].map((stop) => stop()))
}

/** Runs a command to its end, and gives what it printed. */
export async function run(command, cwd) {
  const job = launch(command, cwd)
  const [code] = await job.closed
  if (code !== 0) throw new Error(`${command} exited with ${code}:\n${job.output}`)
  return job.output
}

/** Starts a server, and gives the match once it has printed `ready`. */
export function serve(command, cwd, ready) {
  const job = launch(command, cwd)
  return new Promise((resolve, reject) => {
    job.child.stdout.on('data', () => ready.test(job.output) && resolve(ready.exec(job.output)))
    job.closed.then(() => reject(new Error(`${command} stopped:\n${job.output}`)))
  })
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'shieldkit-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}
