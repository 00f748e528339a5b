import { suggestedTip } from '../../chain/fees.js'
import { quantity } from '../format.js'
import type { Methods, Node } from '../types.js'

/** How tools learn that a node takes anvil's test methods. */
export function nodeInfoMethods({ chain, config }: Node): Methods {
  return {
    anvil_nodeInfo() {
      const { ledger, nextBaseFee, upcoming } = chain
      return {
        currentBlockNumber: quantity(ledger.head.number),
        currentBlockTimestamp: Math.floor(ledger.head.timestampMs / 1000),
        currentBlockHash: ledger.head.hash,
        hardFork: 'Prague',
        transactionOrder: 'fees',
        environment: {
          baseFee: quantity(nextBaseFee),
          chainId: config.chainId,
          gasLimit: quantity(upcoming.gasLimit),
          gasPrice: quantity(nextBaseFee + suggestedTip),
        },
        forkConfig: { forkUrl: null, forkBlockNumber: null, forkRetryBackoff: null },
      }
    },
  }
}
