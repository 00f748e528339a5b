import { createDevnode } from '@shieldkit/devnode'
import { serve } from '@shieldkit/devnode/server'
import { http } from 'viem'
import { type Artifacts, deployGames } from '../../src/chain/deployer'
import { devKeys } from '../../src/chain/devKeys'
import { chainAt, type NetworkName, networks } from '../../src/chain/networks'
import type { Deployment } from '../../src/chain/settings'
import { host } from './ports'

export type LocalChain = {
  name: NetworkName
  rpcUrl: string
  deploy(artifacts: Artifacts): Promise<Deployment>
  close(): Promise<void>
}

/** Starts a network's dev node on loopback. */
export async function startLocalChain(name: NetworkName, port: number): Promise<LocalChain> {
  const node = await createDevnode(networks[name].devnode)
  const server = await serve(node, { host, port })
  const rpcUrl = server.url + networks[name].rpcPath
  const place = { chainId: networks[name].chain.id, rpcUrl }
  return {
    name,
    rpcUrl,
    async deploy(artifacts) {
      const target = { chain: chainAt(name, place), transport: http(rpcUrl) }
      const addresses = await deployGames(name, { ...target, artifacts, key: devKeys.deployer })
      return { kind: 'dev', ...place, addresses }
    },
    async close() {
      await server.close()
      await node.close()
    },
  }
}
