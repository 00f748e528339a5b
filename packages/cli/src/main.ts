import { Command } from 'commander'
import { commands } from './commands/table.js'
import { describeError } from './runtime/errors.js'
import { version } from './utils/ownPackage.js'
import { redact } from './utils/redact.js'

/** Runs `shieldkit`. A failure is one message and exit code 1. */
export async function main(args: readonly string[]): Promise<void> {
  const program = new Command('shieldkit')
    .description('Create, run and deploy an app on a confidential EVM chain.')
    .version(version)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see the usage.')
    // commander quotes an argument that it does not know, which may be a key.
    .configureOutput({ outputError: (text, write) => write(text.replace(/[\da-f]{32,}/gi, '…')) })
  const wanted = args[0] === 'help' ? args[1] : args[0]
  try {
    for (const [name, { summary, load }] of Object.entries(commands)) {
      const command = program.command(name).description(summary)
      if (name === wanted) (await load()).register(command)
    }
    await program.parseAsync(args, { from: 'user' })
  } catch (error) {
    console.error(redact(`\n${describeError(error)}`))
    process.exit(1)
  }
}
