import type { Command } from 'commander'

/** A subcommand's module. It declares its arguments, options and action on the given command. */
type CommandModule = { register(command: Command): void }

/** The subcommands. Only the one that runs is loaded, so that each starts quickly. */
export const commands: Record<string, { summary: string; load(): Promise<CommandModule> }> = {}
