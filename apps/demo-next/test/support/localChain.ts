import { deployToNode } from '@shieldkit/cli/runtime'
import { createDevnode, type DevnodeOptions } from '@shieldkit/devnode'
import { serve } from '@shieldkit/devnode/server'
import * as artifacts from '../../generated'
import config from '../../shieldkit.config'
import { toAddresses } from '../../src/chain/addresses'
import { chainAt, type NetworkName, networks } from '../../src/chain/networks'
import type { Deployment } from '../../src/chain/settings'

export type LocalChain = Awaited<ReturnType<typeof startLocalChain>>

/** Starts a network's dev node on a free port. */
export async function startLocalChain(name: NetworkName, options: DevnodeOptions = {}) {
  const node = await createDevnode({ ...networks[name].devnode, ...options })
  const server = await serve(node, { port: 0 })
  const rpcUrl = server.url + networks[name].rpcPath
  const chainId = options.chainId ?? networks[name].chainId
  const chain = await chainAt(name, { chainId, rpcUrl })
  async function deploy(): Promise<Deployment> {
    const contracts = await deployToNode({ name, node, chain, artifacts, deploy: config.deploy })
    return { kind: 'dev', chainId, rpcUrl, addresses: toAddresses(contracts) }
  }
  async function close(): Promise<void> {
    await server.close()
    await node.close()
  }
  return { rpcUrl, deploy, close }
}
