import type { BlockContext, ExecutionRules, State } from '@shieldkit/evm/internal'
import type { Address, Hex } from 'viem'
import type { GasCurrency } from './gasCurrency.js'
import type { Ledger } from './ledger.js'
import type { Receipt, Transaction } from './types.js'

/** A call that the network itself makes. It is mined as a transaction that pays nothing. */
export type SystemCall = {
  from: Address
  to: Address
  data: Hex
  gas: bigint
  /** The calldata to run instead if `data` hits a limit of the node, so that mining can go on. */
  fallbackData: Hex
}

/** A transaction's place in the block that is being built. */
export type Position = { index: number; transaction: Transaction; isSystem: boolean }

/**
 * How a network changes execution and block building. The chain calls these hooks, and never asks
 * which network it runs. A network keeps its own data with `state.setMeta`, so that the data is
 * stored and rolled back with the rest of the state.
 */
export type ChainRules = ExecutionRules & {
  /** The log line of a mined transaction. It may show only what is public. */
  describe(receipt: Receipt): string
  /** The reason to log for a dropped transaction, on a network where the real one is private. */
  describeDropped?(): string
  /** Refuses a transaction as it arrives, by rules that the network's pool adds to Ethereum's. */
  checkSubmission?(transaction: Transaction, ledger: Ledger): void
  /** Puts the network's own contracts in the genesis block. */
  writeGenesis?(state: State): void
  /**
   * Adds what the node's settings need to a chain that was made with other settings, or throws. It
   * is called at start-up and after each rewind, and must leave a chain that has it unchanged.
   */
  upgradeState?(state: State): void
  /** Gives the faucet's grant in place of native funds, and returns the faucet's answer. */
  grantFunds?(state: State, address: Address, wei: bigint): unknown
  /** What pays for a transaction's gas. It refuses one that the sender cannot afford. */
  chooseGasCurrency?(state: State, transaction: Transaction): GasCurrency
  /**
   * Returns a transaction's plaintext calldata, or throws if the transaction may not be in the next
   * block. It is called when the transaction arrives, and again when it is mined. With `null`, the
   * calldata can't be opened, and the transaction is mined as failed.
   */
  openCalldata?(transaction: Transaction, ledger: Ledger): Hex | null
  /** Gas that a transaction with this calldata pays besides Ethereum's intrinsic gas. */
  getSurcharge?(data: Hex): number
  /** A mined transaction's plaintext calldata, where that is not its input. Only test methods ask. */
  readCalldata?(transaction: Transaction, ledger: Ledger): Hex | undefined
  /** What a transaction sees as `block.prevrandao`. `eth_call` sees the block's random value. */
  getPrevRandao?(block: BlockContext, position: Position): Hex
  /** The calls to run at the end of a block that holds these receipts. */
  getSystemCalls?(receipts: readonly Receipt[]): SystemCall[]
}
