import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { appFolder } from './command'

const require = createRequire(import.meta.url)
const manifest = require.resolve('@shieldkit/cli/package.json')
const bin = join(dirname(manifest), require(manifest).bin.shieldkit)

/** Runs the `shieldkit` command. It explains its own failure, so this process then just exits. */
export async function shieldkit(args: string[], env: Record<string, string> = {}): Promise<void> {
  const child = spawn(process.execPath, [bin, ...args], {
    cwd: appFolder,
    env: { ...process.env, ...env },
    stdio: 'inherit',
  })
  const passOn = (signal: NodeJS.Signals) => child.kill(signal)
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP']
  for (const signal of signals) process.on(signal, passOn)
  const [code] = await once(child, 'exit')
  for (const signal of signals) process.off(signal, passOn)
  if (code !== 0) process.exit(code ?? 1)
}
