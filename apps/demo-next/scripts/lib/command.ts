import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

export const appFolder = fileURLToPath(new URL('../..', import.meta.url))

process.env.NEXT_TELEMETRY_DISABLED = '1'
// The pages read their code samples and the manual from there, whichever folder the command runs in.
process.env.DEMO_FOLDER = appFolder

/** A flag: its help text, and a name for its value unless it is a switch. */
export type Flags = Record<string, { help: string; value?: string }>
export type Values = Record<string, string | boolean | undefined>

/** Runs a command with `--help`, and ends with one plain message and code 1 if it fails. */
export async function runCommand(
  usage: string,
  flags: Flags,
  main: (values: Values) => Promise<void>,
): Promise<void> {
  try {
    const values = parseFlags(usage, flags)
    if (values.help) console.log(helpText(usage, flags))
    else await main(values)
  } catch (error) {
    console.error(`\n${error instanceof Error ? error.message : error}`)
    process.exit(1)
  }
}

function parseFlags(usage: string, flags: Flags): Values {
  const options = Object.entries(flags).map(
    ([name, { value }]) => [name, { type: value ? 'string' : 'boolean' }] as const,
  )
  const { values, positionals } = parseArgs({
    options: { ...Object.fromEntries(options), help: { type: 'boolean' } },
    allowPositionals: true,
  })
  // parseArgs would quote the stray argument, which may be a key.
  if (positionals.length > 0)
    throw new Error(`Each value needs a flag.\n\n${helpText(usage, flags)}`)
  return values
}

function helpText(usage: string, flags: Flags): string {
  const lines = Object.entries(flags).map(
    ([name, { help, value }]) => `  ${`--${name} ${value ?? ''}`.padEnd(22)}${help}`,
  )
  return [`Usage: ${usage} -- [flags]`, '', ...lines].join('\n')
}
