import type { Devnode } from '@shieldkit/devnode'
import type { Chain } from 'viem'
import type { Artifacts, Config } from '../config/types.js'
import { isTen } from './connect.js'
import { deployToNode } from './deployToNode.js'
import { CliError } from './errors.js'

/** The part of `createTestChain`'s result that a deployment needs. */
export type TestChain = { node: Devnode; publicClient: { chain: Chain | undefined } }

type GeneratedProject = { config: Config; artifacts: Artifacts; contracts: object }

/** Runs the `deploy` function on a test chain, and points the generated contracts at the result. */
export async function deployToTestChain(
  { node, publicClient: { chain } }: TestChain,
  { config, artifacts, contracts }: GeneratedProject,
): Promise<void> {
  if (!chain) throw new CliError('The test chain has no chain definition.')
  const [name = 'dev'] =
    Object.entries(config.networks ?? {}).find(
      ([, network]) => 'devnode' in network && (network.devnode.network === 'ten') === isTen(chain),
    ) ?? []
  const deployed = await deployToNode({ name, node, chain, artifacts, deploy: config.deploy })
  for (const [key, contract] of Object.entries(deployed)) {
    const generated: object | undefined = Reflect.get(contracts, key)
    if (!generated)
      throw new CliError(`The generated code has no "${key}". Run \`shieldkit build\` first.`)
    Object.assign(generated, contract, { chainId: chain.id })
  }
}
