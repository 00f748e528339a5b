import { runDeploy, startDevNode } from '@shieldkit/cli/internal'
import type { DevnodeOptions } from '@shieldkit/devnode'
import * as artifacts from '../../generated'
import config from '../../shieldkit.config'
import { toAddresses } from '../../src/chain/addresses'
import { type NetworkName, networks } from '../../src/chain/networks'
import type { Deployment } from '../../src/chain/settings'

export type LocalChain = Awaited<ReturnType<typeof startLocalChain>>

/** Starts a network's dev node on a free port. */
export async function startLocalChain(name: NetworkName, options: DevnodeOptions = {}) {
  const devnode = { ...networks[name].devnode, ...options }
  const { target, rpcUrl, close } = await startDevNode({ name, devnode, port: 0 })
  async function deploy(): Promise<Deployment> {
    const addresses = toAddresses(await runDeploy({ deploy: config.deploy, artifacts, target }))
    return { kind: 'dev', chainId: target.chain.id, rpcUrl, addresses }
  }
  return { rpcUrl, deploy, close }
}
