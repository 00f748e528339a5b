import { readFileSync } from 'node:fs'
import { DevnodeError } from '../errors.js'
import { resolveOptions } from '../options.js'
import { hostNode } from '../server/startServer.js'
import { formatBanner, warnIfExposed } from './banner.js'
import { formatHelp } from './flags.js'
import { parseFlags } from './parseFlags.js'

const print = (line: string) => void process.stdout.write(`${line}\n`)

/** Prints on the next turn of the event loop, so that logging never delays a response. */
const printDeferred = (line: string) => void setImmediate(print, line)

function readVersion(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version
}

async function run(argv: readonly string[]): Promise<void> {
  const command = parseFlags(argv, process.env)
  if (command.help) return print(formatHelp())
  if (command.version) return print(`shieldkit-devnode ${readVersion()}`)
  const config = resolveOptions({ ...command.node, log: command.quiet ? undefined : printDeferred })
  const server = await hostNode(config, { ...command.server, state: command.state })
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, server.close)
  if (!command.quiet) print(formatBanner(config, command.state))
  const warning = warnIfExposed(config, command.server.host)
  if (warning) console.error(warning)
  print(`Listening on ${command.server.host}:${server.port}`)
}

/** Runs `shieldkit-devnode`. */
export async function main(argv: readonly string[]): Promise<void> {
  // Ignore EPIPE, so that the node keeps running when a reader such as `head` closes the pipe.
  process.stdout.on('error', () => {})
  try {
    await run(argv)
  } catch (error) {
    if (!(error instanceof DevnodeError)) throw error
    console.error(`Error: ${error.message}`)
    process.exitCode = 1
  }
}
