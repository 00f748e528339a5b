import type { AccessList, Address, Hex } from 'viem'
import type { Authorization, BlockContext, Log } from '../evm/types.js'
import type { Write } from '../state/history.js'

/** A transaction as blocks hold it. All of it is public, and its hex is lower case. */
export type Transaction = {
  hash: Hex
  raw: Hex
  type: number
  from: Address
  to: Address | null
  nonce: number
  gas: bigint
  value: bigint
  input: Hex
  /** Both are the gas price in a transaction with legacy fees. */
  maxFeePerGas: bigint
  maxPriorityFeePerGas: bigint
  /** Absent before EIP-155. */
  chainId?: number | undefined
  accessList?: AccessList | undefined
  authorizationList?: readonly Authorization[] | undefined
  signature: { r: Hex; s: Hex; v: bigint }
  /** The network's own fields, as lookups show them. */
  extra?: Record<string, string | boolean> | undefined
}

/** A mined transaction and what came of it. */
export type Receipt = {
  transaction: Transaction
  success: boolean
  gasUsed: bigint
  cumulativeGasUsed: bigint
  gasPrice: bigint
  logs: Log[]
}

export type Header = BlockContext & {
  parentHash: Hex
  transactionsRoot: Hex
  receiptsRoot: Hex
  gasUsed: bigint
}

export type Block = Header & { hash: Hex; size: number; receipts: Receipt[] }

/** Where a mined transaction is. */
export type Inclusion = { block: Block; index: number; receipt: Receipt }

/**
 * One step in the life of a chain. The whole chain, its history and its pool are the sum of its
 * entries, so a snapshot is a count of them, and storing them stores everything.
 */
export type Entry = {
  block?: Block
  writes?: Write[]
  pooled?: Transaction
  dropped?: Hex[]
}
