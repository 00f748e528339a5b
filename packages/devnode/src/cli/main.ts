import { readFileSync } from 'node:fs'
import { logWarnings } from '../defaultLog.js'
import { DevnodeError } from '../errors.js'
import { resolveOptions } from '../options.js'
import { hostNode } from '../server/startServer.js'
import { formatBanner, warnIfExposed } from './banner.js'
import { formatHelp } from './flags.js'
import { parseFlags } from './parseFlags.js'
import { writeConfig } from './writeConfig.js'

const print = (line: string) => void process.stdout.write(`${line}\n`)

const waitingLines: string[] = []

/** Prints a few milliseconds later, many lines at once, so that logging never delays a response. */
function printDeferred(line: string): void {
  if (waitingLines.push(line) === 1) setTimeout(() => print(waitingLines.splice(0).join('\n')), 10)
}

function readVersion(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version
}

function fail(error: unknown): void {
  if (!(error instanceof DevnodeError)) throw error
  console.error(`Error: ${error.message}`)
  process.exitCode = 1
}

async function run(argv: readonly string[]): Promise<void> {
  const command = parseFlags(argv, process.env)
  if (command.help) return print(formatHelp())
  if (command.version) return print(`shieldkit-devnode ${readVersion()}`)
  const config = await resolveOptions({
    ...command.node,
    log: command.quiet ? logWarnings : printDeferred,
  })
  if (command.configOut) writeConfig(command.configOut, config, command.node)
  const server = await hostNode(config, { ...command.server, ...command.files })
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close().catch(fail))
  if (!command.quiet) print(formatBanner(config, command.files))
  const warning = warnIfExposed(config, command.server.host)
  if (warning) console.error(warning)
  print(`Listening on ${command.server.host}:${server.port}`)
}

/** Runs `shieldkit-devnode`. */
export async function main(argv: readonly string[]): Promise<void> {
  // Ignore EPIPE, so that the node keeps running when a reader such as `head` closes the pipe.
  process.stdout.on('error', () => {})
  await run(argv).catch(fail)
}
