import type { Block } from '../../../chain/types.js'
import { quantity } from '../../../rpc/format.js'
import { infoMethods } from '../../../rpc/methods/info.js'
import { stateMethods } from '../../../rpc/methods/state.js'
import { readHash } from '../../../rpc/params.js'
import type { Method, Methods, Node } from '../../../rpc/types.js'
import { findBatch, formatBatchHeader, listHashes } from '../batches.js'
import { publicFeeMethods } from '../feeMethods.js'
import { getNodeConfig } from '../systemContracts.js'

const emptyBody = { size: '0x0', totalDifficulty: '0x0' }

/** The gateway's `eth_` methods that need no account. */
export function publicEthMethods(node: Node): Methods {
  function onBatch(name: string, answer: (block: Block) => unknown): Methods {
    const get = async (parameter: unknown) => {
      const block = await findBatch(node, parameter)
      return block && answer(block)
    }
    return {
      [`${name}ByNumber`]: ([number]) => get(number),
      [`${name}ByHash`]: ([hash]) => get(readHash(hash, 'block hash')),
    }
  }

  return {
    ...infoMethods(node),
    ...publicFeeMethods(node),
    ...onBatch('eth_getBlock', (block) => ({
      ...formatBatchHeader(node, block),
      ...emptyBody,
      transactions: [],
      uncles: [],
    })),
    ...onBatch('eth_getBlockTransactionCount', (block) => quantity(listHashes(block).length)),
    eth_blockNumber: () => quantity(node.chain.ledger.head.number),
    eth_getCode: stateMethods(node).eth_getCode as Method,
    net_config: getNodeConfig,
  }
}
