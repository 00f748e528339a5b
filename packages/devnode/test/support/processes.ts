import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const command = fileURLToPath(new URL('../../bin/shieldkit-devnode.js', import.meta.url))

/** The binary itself: the package's launcher would add Node's start-up to the tool's. */
export function findFoundry(tool: 'anvil' | 'cast' | 'forge') {
  const architecture = process.arch === 'x64' ? 'amd64' : process.arch
  const name = `@foundry-rs/${tool}-${process.platform}-${architecture}/package.json`
  return join(dirname(createRequire(import.meta.url).resolve(name)), 'bin', tool)
}

export type Running = {
  url: string
  child: ChildProcess
  /** All that it has printed, on either stream. */
  output(): string
  stop(signal?: NodeJS.Signals): Promise<void>
}

/** Resolves once it listens. If it ends first, rejects with its exit code and what it printed. */
function launch(file: string, args: string[], env = {}): Promise<Running> {
  const child = spawn(file, args, { env: { ...process.env, ...env } })
  const closed = once(child, 'close')
  let output = ''
  let isListening = false
  async function stop(signal: NodeJS.Signals = 'SIGTERM') {
    child.kill(signal)
    // anvil can miss a signal that comes just as it starts to listen.
    const force = setTimeout(() => child.kill('SIGKILL'), 10_000)
    await closed
    clearTimeout(force)
  }
  setTimeout(() => isListening || child.kill('SIGKILL'), 60_000).unref()
  return new Promise((resolve, reject) => {
    function read(chunk: Buffer) {
      output += chunk
      const address = !isListening && /Listening on (\S+)\n/.exec(output)?.[1]
      if (!address) return
      isListening = true
      resolve({ url: `http://${address}`, child, output: () => output, stop })
    }
    child.stdout.on('data', read)
    child.stderr.on('data', read)
    closed.then(([code]) => reject(new Error(`exit ${code}: ${output}`)), reject)
  })
}

export const launchAnvil = (...flags: string[]) =>
  launch(findFoundry('anvil'), [
    '--host',
    '127.0.0.1',
    '--port',
    '0',
    '--hardfork',
    'prague',
    ...flags,
  ])

export const launchDevnode = (flags: string[] = [], env = {}) =>
  launch(process.execPath, [command, '--port', '0', ...flags], env)
