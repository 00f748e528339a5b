import type { Log } from '@shieldkit/evm/internal'
import { getContractAddress, type Hex } from 'viem'
import { getBloomHex } from '../chain/bloom.js'
import { fixedHeader } from '../chain/sealBlock.js'
import type { Block, Inclusion, Transaction } from '../chain/types.js'

type Json = Record<string, unknown>

/** The unit of a block's `timestamp` in answers. `split` is seconds, with `timestampMillisPart`. */
export type TimestampUnit = 'seconds' | 'milliseconds' | 'split'

export type RpcLog = Log & {
  blockHash: Hex
  blockNumber: Hex
  blockTimestamp: Hex
  transactionHash: Hex
  transactionIndex: Hex
  logIndex: Hex
  removed: boolean
}

export function quantity(value: bigint | number | Hex): Hex {
  return `0x${BigInt(value).toString(16)}`
}

const timestampOf = (block: Block) => quantity(Math.floor(block.timestampMs / 1000))

export function inclusionsOf(block: Block): Inclusion[] {
  return block.receipts.map((receipt, index) => ({ block, index, receipt }))
}

/** A transaction in the pool or, with its inclusion, in a block. */
export function formatTransaction(transaction: Transaction, inclusion?: Inclusion): Json {
  const { type, chainId, accessList, authorizationList, signature } = transaction
  return {
    type: quantity(type),
    hash: transaction.hash,
    blockHash: inclusion?.block.hash ?? null,
    blockNumber: inclusion ? quantity(inclusion.block.number) : null,
    transactionIndex: inclusion ? quantity(inclusion.index) : null,
    from: transaction.from,
    to: transaction.to,
    nonce: quantity(transaction.nonce),
    gas: quantity(transaction.gas),
    gasPrice: quantity(inclusion?.receipt.gasPrice ?? transaction.maxFeePerGas),
    value: quantity(transaction.value),
    input: transaction.input,
    r: quantity(signature.r),
    s: quantity(signature.s),
    v: quantity(signature.v),
    ...(type !== 0 && { yParity: quantity(signature.v) }),
    ...(chainId !== undefined && { chainId: quantity(chainId) }),
    ...((type === 2 || type === 4) && {
      maxFeePerGas: quantity(transaction.maxFeePerGas),
      maxPriorityFeePerGas: quantity(transaction.maxPriorityFeePerGas),
    }),
    ...(accessList && { accessList: structuredClone(accessList) }),
    ...(authorizationList && {
      authorizationList: authorizationList.map(({ address, chainId, nonce, yParity, r, s }) => ({
        address,
        chainId: quantity(chainId),
        nonce: quantity(nonce),
        yParity: quantity(yParity),
        r: quantity(r),
        s: quantity(s),
      })),
    }),
    ...structuredClone(transaction.extra),
  }
}

/** The logs of a block that `keep` accepts, numbered as in the whole block. */
export function formatLogs(block: Block, keep: (log: Log, index: number) => boolean): RpcLog[] {
  const formatted: RpcLog[] = []
  let logIndex = 0
  for (const [index, { transaction, logs }] of block.receipts.entries()) {
    for (const log of logs) {
      if (keep(log, index))
        formatted.push({
          address: log.address,
          topics: [...log.topics],
          data: log.data,
          blockHash: block.hash,
          blockNumber: quantity(block.number),
          blockTimestamp: timestampOf(block),
          transactionHash: transaction.hash,
          transactionIndex: quantity(index),
          logIndex: quantity(logIndex),
          removed: false,
        })
      logIndex++
    }
  }
  return formatted
}

export function formatReceipt({ block, index, receipt }: Inclusion): Json & { logs: RpcLog[] } {
  const { type, hash, from, to, nonce } = receipt.transaction
  return {
    type: quantity(type),
    status: receipt.success ? '0x1' : '0x0',
    transactionHash: hash,
    transactionIndex: quantity(index),
    blockHash: block.hash,
    blockNumber: quantity(block.number),
    from,
    to,
    contractAddress: to ? null : getContractAddress({ from, nonce: BigInt(nonce) }).toLowerCase(),
    gasUsed: quantity(receipt.gasUsed),
    cumulativeGasUsed: quantity(receipt.cumulativeGasUsed),
    effectiveGasPrice: quantity(receipt.gasPrice),
    logs: formatLogs(block, (_, owner) => owner === index),
    logsBloom: getBloomHex(receipt.logs),
  }
}

/** Each subscriber asks for the newest header, and a bloom hashes every topic in the block. */
let lastBloom: { block: Block; bloom: Hex } | undefined

function getBlockBloom(block: Block): Hex {
  if (lastBloom?.block !== block)
    lastBloom = { block, bloom: getBloomHex(block.receipts.flatMap(({ logs }) => logs)) }
  return lastBloom.bloom
}

export function formatHeader(block: Block, unit: TimestampUnit = 'seconds'): Json {
  return {
    ...fixedHeader,
    hash: block.hash,
    parentHash: block.parentHash,
    number: quantity(block.number),
    timestamp: unit === 'milliseconds' ? quantity(block.timestampMs) : timestampOf(block),
    ...(unit === 'split' && { timestampMillisPart: quantity(block.timestampMs % 1000) }),
    miner: block.coinbase,
    transactionsRoot: block.transactionsRoot,
    receiptsRoot: block.receiptsRoot,
    logsBloom: getBlockBloom(block),
    gasLimit: quantity(block.gasLimit),
    gasUsed: quantity(block.gasUsed),
    baseFeePerGas: quantity(block.baseFee),
    mixHash: block.prevRandao,
    difficulty: '0x0',
    blobGasUsed: '0x0',
    excessBlobGas: '0x0',
  }
}

export function formatBlock(block: Block, includeTransactions: boolean, unit: TimestampUnit): Json {
  return {
    ...formatHeader(block, unit),
    size: quantity(block.size),
    totalDifficulty: '0x0',
    uncles: [],
    withdrawals: [],
    transactions: inclusionsOf(block).map((inclusion) => {
      const { transaction } = inclusion.receipt
      return includeTransactions ? formatTransaction(transaction, inclusion) : transaction.hash
    }),
  }
}
