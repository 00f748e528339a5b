import { Command } from 'commander'
import { vi } from 'vitest'
import { commands } from '../src/commands/table.js'
import { redact } from '../src/utils/redact.js'

/** Runs a subcommand in this process, in a folder. Gives what it printed, and its error's message. */
export async function runCommand(folder: string, [name = '', ...args]: string[], env = {}) {
  const lines: string[] = []
  const spies = (['log', 'error'] as const).map((method) =>
    vi.spyOn(console, method).mockImplementation((line) => void lines.push(line)),
  )
  const before = process.cwd()
  process.chdir(folder)
  for (const [key, value] of Object.entries<string>(env)) vi.stubEnv(key, value)
  let error: string | undefined
  try {
    const command = new Command().exitOverride()
    ;(await commands[name]?.load())?.register(command)
    await command.parseAsync(args, { from: 'user' })
  } catch (thrown) {
    error = redact((thrown as Error).message)
  } finally {
    process.chdir(before)
    vi.unstubAllEnvs()
    for (const spy of spies) spy.mockRestore()
  }
  return { output: lines.join('\n'), error }
}
