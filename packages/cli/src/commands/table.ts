import type { Command } from 'commander'

/** A subcommand's module. It declares its arguments, options and action on the given command. */
type CommandModule = { register(command: Command): void }

/** The subcommands. Only the one that runs is loaded, so that each starts quickly. */
export const commands: Record<string, { summary: string; load(): Promise<CommandModule> }> = {
  create: {
    summary: 'Make a new Next.js app, with a contract, a wallet, tests and a story',
    load: () => import('./create.js'),
  },
  init: {
    summary: 'Add the config and providers to an existing Next.js or Vite app',
    load: () => import('./init.js'),
  },
  dev: {
    summary: 'Start a chain, deploy to it, run the app, and redeploy on each save',
    load: () => import('./dev.js'),
  },
  build: {
    summary: 'Compile the contracts, and generate the code that the app imports',
    load: () => import('./build.js'),
  },
  test: {
    summary: 'Run the Solidity tests, as forge test does',
    load: () => import('./test.js'),
  },
  deploy: {
    summary: 'Deploy what has changed to a network, and record the addresses',
    load: () => import('./deploy.js'),
  },
  serve: {
    summary: 'Put the app online, with a shared chain of its own, on one port',
    load: () => import('./serve.js'),
  },
  call: {
    summary: "Read a contract's function as an account, or try a write without sending it",
    load: () => import('./call.js'),
  },
  send: {
    summary: "Send an encrypted write to a contract's function",
    load: () => import('./send.js'),
  },
  script: {
    summary: 'Run a Solidity script, and send its transactions with --broadcast',
    load: () => import('./script.js'),
  },
}
