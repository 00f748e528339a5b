import { quantity } from '../format.js'
import type { Methods, Node } from '../types.js'
import { getClientVersion } from './info.js'

/** What tools ask of a node, to learn that it has anvil's cheat methods. */
export function nodeInfoMethods({ chain, config }: Node): Methods {
  return {
    anvil_metadata: () => ({
      clientVersion: getClientVersion(config),
      chainId: config.chainId,
      // Ignition forgets its deployments when this changes. A stored chain keeps it over a restart.
      instanceId: chain.ledger.getBlock(0)?.hash,
      latestBlockNumber: chain.ledger.head.number,
      latestBlockHash: chain.ledger.head.hash,
      forkedNetwork: null,
    }),
    anvil_nodeInfo() {
      const { ledger, nextBaseFee, nextBlock, suggestedTip } = chain
      return {
        currentBlockNumber: quantity(ledger.head.number),
        currentBlockTimestamp: Math.floor(ledger.head.timestampMs / 1000),
        currentBlockHash: ledger.head.hash,
        hardFork: 'Prague',
        transactionOrder: config.order,
        environment: {
          baseFee: quantity(nextBaseFee),
          chainId: config.chainId,
          gasLimit: quantity(nextBlock.gasLimit),
          gasPrice: quantity(nextBaseFee + suggestedTip),
        },
        forkConfig: { forkUrl: null, forkBlockNumber: null, forkRetryBackoff: null },
      }
    },
  }
}
