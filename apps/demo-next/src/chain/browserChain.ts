import { deployToNode, openBrowserChain } from '@shieldkit/cli/runtime'
import { concat, custom, keccak256 } from 'viem'
import * as artifacts from '../../generated'
import { deployGames } from '../games/deployGames'
import { toAddresses } from './addresses'
import type { Connection } from './connection'
import { devKeys } from './devKeys'
import { type NetworkName, networks } from './networks'

/** Connects to a network's dev node in a Web Worker, on the chain that this browser last had. */
export async function connectToBrowserChain(name: NetworkName): Promise<Connection> {
  const { devnode, loadChains } = networks[name]
  const [devChain] = await loadChains()
  // The dev node's usual URL would lead a wallet to some other chain on the visitor's machine.
  const chain = { ...devChain, rpcUrls: { default: { http: [] } } }
  const { node, addresses, startOver } = await openBrowserChain({
    // Sites under different paths of one host share its storage.
    storageName: `shieldkit-demo.v1.chain.${name}${process.env.BASE_PATH}`,
    devnode,
    fingerprint: keccak256(concat(Object.values(artifacts).map(({ bytecode }) => bytecode))),
    deploy: async (node) =>
      toAddresses(await deployToNode({ name, node, chain, artifacts, deploy: deployGames })),
  })
  const playerKeys = [devKeys.alice, devKeys.bob]
  return { kind: 'browser', chain, transport: custom(node), playerKeys, addresses, startOver }
}
