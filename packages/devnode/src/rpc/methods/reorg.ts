import { signTransaction } from 'viem/accounts'
import { decodeTransaction, impersonate } from '../../chain/envelope.js'
import type { Transaction } from '../../chain/types.js'
import { refuse } from '../../errors.js'
import { fillTransaction } from '../fillTransaction.js'
import { expected, readAddress, readList, readNumber } from '../params.js'
import { readTransactionRequest, type TransactionRequest } from '../transactionRequest.js'
import type { Node } from '../types.js'
import { readRawTransaction } from './transactions.js'

/** A transaction for a new block: signed, or a request that the node is to complete and send. */
export type ReorgTransaction = { signed: Transaction } | { request: TransactionRequest }

export type ReadReorgTransaction = (parameter: unknown) => ReorgTransaction

/** Reads a transaction of one of Ethereum's own types. */
export function readReorgTransaction(node: Node, parameter: unknown): ReorgTransaction {
  return typeof parameter === 'string'
    ? { signed: readRawTransaction(node, parameter) }
    : { request: readTransactionRequest(parameter) }
}

/** The transactions of each of `depth` new blocks, from anvil's `[transaction, block]` pairs. */
export function readNewBlocks(
  depth: number,
  pairs: unknown,
  read: ReadReorgTransaction,
): ReorgTransaction[][] {
  const blocks = Array.from({ length: depth }, (): ReorgTransaction[] => [])
  for (const pair of readList(pairs ?? [], 'transactions')) {
    const [transaction, index] = readList(pair, 'pair of a transaction and its block')
    const block =
      blocks[readNumber(index, 'block')] ?? expected('block', 'one less than the depth, at most')
    block.push(read(transaction))
  }
  return blocks
}

/** `earlier` are the transactions that come before this one in its block. */
async function complete(node: Node, request: TransactionRequest, earlier: Transaction[]) {
  const from = readAddress(request.from ?? node.config.accounts[0]?.address, 'from')
  const mined = Number(node.chain.ledger.state().getAccount(from).nonce)
  const nonce = request.nonce ?? mined + earlier.filter((each) => each.from === from).length
  const transaction = await fillTransaction(node, { ...request, from, nonce })
  const privateKey = node.wallet.keys.get(from)
  if (!privateKey) return impersonate(from, transaction)
  return decodeTransaction(await signTransaction({ privateKey, transaction }), node.curve)
}

/** Mines a block of just these transactions, in this order, or refuses. */
export async function mineExactly(node: Node, given: readonly ReorgTransaction[]): Promise<void> {
  const { chain, miner } = node
  const transactions: Transaction[] = []
  for (const each of given) {
    const transaction =
      'signed' in each ? each.signed : await complete(node, each.request, transactions)
    miner.checkSubmission(transaction)
    transactions.push(transaction)
  }
  const built = await chain.build(transactions, { order: 'fifo' })
  if (built.dropped[0]) refuse(built.dropped[0].reason)
  const mined = new Set(built.block.receipts.map(({ transaction }) => transaction))
  const left = transactions.find((transaction) => !mined.has(transaction))
  if (left) refuse(`${left.hash} does not fit its block: check its nonce and its gas`)
  await chain.commit(built)
}
