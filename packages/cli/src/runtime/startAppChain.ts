import type { Devnode } from '@shieldkit/devnode'
import type { Address, Chain } from 'viem'
import type { Artifacts, Config } from '../config/types.js'
import { deployToNode } from './deployToNode.js'
import { CliError } from './errors.js'
import { type OpenBrowserChainParameters, openBrowserChain } from './openBrowserChain.js'

type StartAppChainParameters = Pick<
  OpenBrowserChainParameters<never>,
  'storageName' | 'fingerprint'
> & {
  name: string
  chain: Chain
  config: Config
  artifacts: Artifacts
  /** Where `shieldkit build` saw the contracts land, and so where the app will call them. */
  expected: Record<string, Address>
}

/** Opens the chain of an app that was built for the `browser` network. */
export async function startAppChain(parameters: StartAppChainParameters): Promise<Devnode> {
  const { name, chain, config, artifacts, expected, ...options } = parameters
  const network = config.networks?.[name]
  const { node } = await openBrowserChain({
    ...options,
    devnode: network && 'devnode' in network ? network.devnode : {},
    async deploy(node) {
      const contracts = await deployToNode({ name, node, chain, artifacts, deploy: config.deploy })
      const moved = Object.keys(expected).find((key) => contracts[key]?.address !== expected[key])
      if (!moved) return expected
      throw new CliError(
        `"${moved}" has another address than at build time. The deploy function must send the same transactions in the browser as in Node.`,
      )
    },
  })
  return node
}
