import type { Address, Hex } from 'viem'
import type { Ledger } from '../chain/ledger.js'
import type { Receipt, Transaction } from '../chain/types.js'
import type { Curve } from '../crypto/curve.js'
import type { BlockContext, ExecutionRules } from '../evm/types.js'
import type { Config } from '../options.js'
import type { Node, Surface } from '../rpc/types.js'
import type { State } from '../state/state.js'

/** A call that the network itself makes. It is mined as a transaction that pays nothing. */
export type SystemCall = {
  from: Address
  to: Address
  data: Hex
  gas: bigint
  /** Runs in its place if it is aborted, as that would otherwise stop every later block. */
  fallbackData: Hex
}

/** A transaction's place in the block that is being built. */
export type Position = { index: number; transaction: Transaction; isSystem: boolean }

/**
 * All that differs between confidential chains. The core never asks which network it runs. What a
 * network must remember goes in `state.setMeta`, which is stored and rolls back with the rest.
 */
export type Network = ExecutionRules & {
  /** The methods and routes that clients reach, built from those in `rpc/methods`. */
  createSurface(node: Node): Surface
  /** The log line of a mined transaction. It may show only what is public. */
  describe(receipt: Receipt): string
  /** What the log says of a transaction that left the pool, where the real reason is private. */
  describeDropped?(): string
  /** Puts the network's own contracts in the first block. */
  writeGenesis?(state: State): void
  /**
   * The calldata that a transaction runs with. It refuses one that may not be in the next block,
   * and is asked both when the transaction arrives and when it is mined.
   */
  openCalldata?(transaction: Transaction, ledger: Ledger): Hex
  /** What a transaction sees as `block.prevrandao`. Calls see the block's own, which is random. */
  getPrevRandao?(block: BlockContext, position: Position): Hex
  /** What to run at the end of a block that holds these receipts. */
  getSystemCalls?(receipts: readonly Receipt[]): SystemCall[]
}

export type NetworkDefinition = {
  defaultChainId: number
  create(config: Config, curve: Curve): Network
}
