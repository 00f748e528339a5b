import type { Block } from '../../chain/types.js'
import { quantity } from '../../rpc/format.js'
import { stateMethods } from '../../rpc/methods/state.js'
import { expected, readHash, readNumber, readRecord } from '../../rpc/params.js'
import type { Method, Methods, Node } from '../../rpc/types.js'
import { findBatch, formatBatchHeader, listHashes } from './batches.js'
import { countContracts } from './contractRules.js'
import { publicFeeMethods } from './feeMethods.js'
import { getNodeConfig } from './systemContracts.js'

/** The indices on one page of a listing of `total` items, highest first. */
function readIndices(total: number, pagination: unknown): number[] {
  const { offset, size } = readRecord(pagination, 'pagination')
  const length = readNumber(size, 'size')
  if (length < 1 || length > 100) expected('size', 'from 1 to 100')
  const end = Math.max(total - readNumber(offset ?? 0, 'offset'), 0)
  return Array.from({ length: Math.min(length, end) }, (_, index) => end - 1 - index)
}

/** One page of a listing, newest first. */
export function readPage<Item>(oldestFirst: readonly Item[], pagination: unknown): Item[] {
  return readIndices(oldestFirst.length, pagination).map((index) => oldestFirst[index] as Item)
}

/** The blob is empty, since nothing is published to an L1. */
function formatBatch(node: Node, block: Block): object {
  return {
    sequence: block.number + 1,
    fullHash: block.hash,
    height: block.number,
    header: formatBatchHeader(node, block),
    encryptedTxBlob: '',
    txHashes: listHashes(block),
  }
}

/** What the node tells anyone, with no viewing key. */
export function publicMethods(node: Node): Methods {
  const { ledger } = node.chain
  const fees = publicFeeMethods(node)

  const listTransactions = () =>
    ledger.getStoredBlocks().flatMap((block) =>
      listHashes(block).map((hash) => ({
        TransactionHash: hash,
        BatchHeight: block.number,
        BatchTimestamp: Math.floor(block.timestampMs / 1000),
        Finality: 'Final',
      })),
    )

  async function getHeader(parameter: unknown) {
    const block = await findBatch(node, parameter)
    return block && formatBatchHeader(node, block)
  }
  const getHealth = () => ({ OverallHealth: true, Errors: [], Enclaves: [] })
  const getBatch: Method = ([hash]) => {
    const block = ledger.findBlock(readHash(hash, 'batch hash'))
    return block && formatBatch(node, block)
  }
  const getBatchByTx: Method = ([hash]) => {
    const inclusion = ledger.findTransaction(readHash(hash, 'transaction hash'))
    return inclusion && formatBatch(node, inclusion.block)
  }

  return {
    ten_health: getHealth,
    ten_config: getNodeConfig,
    ten_gasPrice: fees.eth_gasPrice,
    ten_maxPriorityFeePerGas: fees.eth_maxPriorityFeePerGas,
    ten_feeHistory: fees.eth_feeHistory,
    ten_chainId: () => quantity(node.config.chainId),
    ten_batchNumber: () => quantity(ledger.head.number),
    ten_getCode: stateMethods(node).eth_getCode as Method,
    ten_getBatchByNumber: ([number]) => getHeader(number),
    ten_getBatchByHash: ([hash]) => getHeader(readHash(hash, 'batch hash')),
    scan_getTotalTransactionCount: () => listTransactions().length,
    scan_getTotalContractCount: () => countContracts(ledger.state()),
    scan_getPublicTransactionData([pagination]) {
      const all = listTransactions()
      return { TransactionsData: readPage(all, pagination), Total: all.length }
    },
    scan_getBatch: getBatch,
    scan_getBatchByTx: getBatchByTx,
    scan_getBatchListing: ([pagination]) => ({
      BatchesData: readIndices(ledger.head.number + 1, pagination).map((number) =>
        formatBatch(node, ledger.getBlock(number) as Block),
      ),
      Total: ledger.head.number + 1,
    }),
    // The names in TEN's older documents.
    obscuro_health: getHealth,
    obscuro_config: getNodeConfig,
    scan_getBatchByHash: getBatch,
    obscuroscan_getBatchForTx: getBatchByTx,
  }
}
