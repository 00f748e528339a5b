import type { Authorization, BlockContext, Log, Write } from '@shieldkit/evm/internal'
import type { AccessList, Address, Hex } from 'viem'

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
  /** Fields specific to the network, already formatted for JSON-RPC. */
  extra?: Record<string, string | boolean | Record<string, string>> | undefined
}

/** A mined transaction and its result. */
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

/**
 * Consecutive empty blocks, which are computed from this record when they are asked for. The
 * fields that a block has too are those of the first block.
 */
export type EmptyRun = Omit<BlockContext, 'prevRandao'> & {
  parentHash: Hex
  /** The secret from which each block's hash and random value follow. */
  seed: Hex
  stepMs: number
  length: number
  /**
   * The machine's time at the first block, if a timer mines the run. `length` is then only how many
   * blocks are reserved, until a later entry's `runLength` says how many were mined.
   */
  startedAt?: number
}

/** Where a mined transaction is. */
export type Inclusion = { block: Block; index: number; receipt: Receipt }

/**
 * One record in the ledger's append-only log. Replaying the entries rebuilds the blocks, the state
 * and the pool, so a snapshot is only a count of entries. Its field names are part of the stored
 * format.
 */
export type Entry = {
  block?: Block
  run?: EmptyRun
  /** Ends the run of the entry before this one, after so many blocks. */
  runLength?: number
  writes?: Write[]
  pooled?: Transaction
  dropped?: Hex[]
}
