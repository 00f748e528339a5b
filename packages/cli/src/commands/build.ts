import type { Command } from 'commander'
import { loadProject } from '../config/loadProject.js'
import { build } from '../project/build.js'
import { showPath } from '../utils/files.js'
import { log } from '../utils/log.js'

export function register(command: Command): void {
  command
    .option(
      '-n, --network <name>',
      'a network of the config, or "browser" (default: SHIELDKIT_NETWORK, or the dev node)',
    )
    .action(async (flags: { network?: string }) => {
      const project = await loadProject()
      const network = flags.network ?? (process.env.SHIELDKIT_NETWORK || undefined)
      const deployments = await build(project, network)
      if (!deployments)
        return log('Compiled. `shieldkit dev` or `serve` is running, and keeps the addresses.')
      const names = [
        ...new Set(deployments.flatMap(({ contracts }) => Object.keys(contracts))),
      ].join(', ')
      const target = network ?? project.devNetworks[0].name
      log(
        `Generated ${names || 'no contracts'} in ${showPath(project.out)}, for the network "${target}".`,
      )
    })
}
