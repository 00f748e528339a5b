import type { Block } from '../../chain/types.js'
import {
  formatBlock,
  formatReceipt,
  formatTransaction,
  inclusionsOf,
  quantity,
  type TimestampUnit,
} from '../format.js'
import { readBlockRef, readBoolean, readHash, readNumber } from '../params.js'
import type { Method, Methods, Node } from '../types.js'

/** The block that a hash, number or tag names, if there is one. */
export async function findBlock(node: Node, parameter: unknown): Promise<Block | undefined> {
  const { chain } = node
  if (typeof parameter === 'string' && parameter.length === 66)
    return chain.ledger.findBlock(readHash(parameter, 'block hash'))
  const ref = readBlockRef(node, parameter)
  if (ref === 'pending') return (await chain.pending()).block
  return ref === 'latest' ? chain.ledger.head : chain.ledger.getBlock(ref)
}

export function blockMethods(node: Node, unit: TimestampUnit): Methods {
  /** `read` checks the second parameter, even if there is no such block. */
  function onBlock<Value>(
    answer: (block: Block, value: Value) => unknown,
    read?: (parameter: unknown) => Value,
  ): Method {
    return async ([ref, parameter]) => {
      const value = read?.(parameter) as Value
      const block = await findBlock(node, ref)
      return block && answer(block, value)
    }
  }
  const byHash =
    (method: Method): Method =>
    (params, context) =>
      method([readHash(params[0], 'block hash'), params[1]], context)

  const readIndex = (index: unknown) => readNumber(index, 'index')
  const getBlock = onBlock(
    (block, isFull: boolean) => formatBlock(block, isFull, unit),
    (flag) => readBoolean(flag ?? false, 'full transactions flag'),
  )
  const countTransactions = onBlock((block) => quantity(block.receipts.length))
  const getTransaction = onBlock((block, index) => {
    const inclusion = inclusionsOf(block)[index]
    return inclusion && formatTransaction(inclusion.receipt.transaction, inclusion)
  }, readIndex)
  const getUncle = onBlock(() => null, readIndex)
  const countUncles = onBlock(() => '0x0')
  const getReceipts = onBlock((block) => inclusionsOf(block).map(formatReceipt))

  return {
    eth_blockNumber: () => quantity(node.chain.ledger.head.number),
    eth_getBlockByNumber: getBlock,
    eth_getBlockByHash: byHash(getBlock),
    eth_getBlockTransactionCountByNumber: countTransactions,
    eth_getBlockTransactionCountByHash: byHash(countTransactions),
    eth_getTransactionByBlockNumberAndIndex: getTransaction,
    eth_getTransactionByBlockHashAndIndex: byHash(getTransaction),
    eth_getBlockReceipts: (params, context) =>
      params[0] === 'pending' ? null : getReceipts(params, context),
    eth_getUncleCountByBlockNumber: countUncles,
    eth_getUncleCountByBlockHash: byHash(countUncles),
    eth_getUncleByBlockNumberAndIndex: getUncle,
    eth_getUncleByBlockHashAndIndex: byHash(getUncle),
  }
}
