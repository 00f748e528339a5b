import type { Hex } from 'viem'
import { decodeTransaction } from '../../chain/envelope.js'
import type { Transaction } from '../../chain/types.js'
import { formatReceipt, formatTransaction } from '../format.js'
import { checkTransactionSize, readBytes, readHash } from '../params.js'
import type { Methods, Node } from '../types.js'

/** Decodes a signed transaction of one of Ethereum's own types. */
export function readRawTransaction(node: Node, parameter: unknown): Transaction {
  const raw = readBytes(parameter, 'transaction')
  checkTransactionSize(raw)
  return decodeTransaction(raw, node.curve)
}

/** `eth_sendRawTransaction` for Ethereum's own transaction types. */
export async function sendRawTransaction(node: Node, parameter: unknown): Promise<Hex> {
  const transaction = readRawTransaction(node, parameter)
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
