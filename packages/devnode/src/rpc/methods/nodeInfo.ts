import { suggestedTip } from '../../chain/fees.js'
import { quantity } from '../format.js'
import type { Methods, Node } from '../types.js'

/** `anvil_nodeInfo`, which tools call to detect that a node has anvil's cheat methods. */
export function nodeInfoMethods({ chain, config }: Node): Methods {
  return {
    anvil_nodeInfo() {
      const { ledger, nextBaseFee, nextBlock } = chain
      return {
        currentBlockNumber: quantity(ledger.head.number),
        currentBlockTimestamp: Math.floor(ledger.head.timestampMs / 1000),
        currentBlockHash: ledger.head.hash,
        hardFork: 'Prague',
        transactionOrder: 'fees',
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
