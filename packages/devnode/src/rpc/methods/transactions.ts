import type { Hex } from 'viem'
import { decodeTransaction } from '../../chain/envelope.js'
import { formatReceipt, formatTransaction } from '../format.js'
import { checkTransactionSize, readBytes, readHash } from '../params.js'
import type { Methods, Node } from '../types.js'

/** `eth_sendRawTransaction` for Ethereum's own transaction types. */
export async function sendRawTransaction(node: Node, parameter: unknown): Promise<Hex> {
  const raw = readBytes(parameter, 'transaction')
  checkTransactionSize(raw)
  const transaction = decodeTransaction(raw, node.curve)
  await node.miner.submit(transaction)
  return transaction.hash
}

/** Lookups of transactions and receipts. */
export function transactionMethods({ chain: { ledger } }: Node): Methods {
  function find(parameter: unknown) {
    const hash = readHash(parameter, 'transaction hash')
    const inclusion = ledger.findTransaction(hash)
    return { inclusion, transaction: inclusion?.receipt.transaction ?? ledger.pool.find(hash) }
  }
  return {
    eth_getTransactionByHash([hash]) {
      const { transaction, inclusion } = find(hash)
      return transaction && formatTransaction(transaction, inclusion)
    },
    eth_getRawTransactionByHash: ([hash]) => find(hash).transaction?.raw,
    eth_getTransactionReceipt([hash]) {
      const inclusion = ledger.findTransaction(readHash(hash, 'transaction hash'))
      return inclusion && formatReceipt(inclusion)
    },
  }
}
