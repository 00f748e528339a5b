import type { AccessList, Address, Hex } from 'viem'
import type { Signature } from './crypto/recoverSigner.js'
import type { Instruction } from './frame.js'
import type { Inspector } from './inspector.js'
import type { Precompile } from './precompile.js'
import type { State } from './state/state.js'
import type { Log } from './substate.js'

export type { Log }

/** What a contract can learn about the block that it runs in. */
export type BlockContext = {
  number: number
  timestampMs: number
  coinbase: Address
  gasLimit: bigint
  baseFee: bigint
  prevRandao: Hex
}

export type Authorization = Signature & { chainId: number; address: Address; nonce: number }

/** One entry into the EVM. Addresses are lower case, and `data` is plaintext. */
export type Call = {
  from: Address
  to: Address | null
  data: Hex
  gas: bigint
  value?: bigint | undefined
  gasPrice?: bigint | undefined
  accessList?: AccessList | undefined
  isStatic?: boolean | undefined
  inspector?: Inspector | undefined
}

/** A call that pays intrinsic gas, as a transaction or a simulation of one. */
export type Message = Call & {
  authorizationList?: readonly Authorization[] | undefined
  /** With a tip, `gasPrice` is only the cap on what a simulation sees (EIP-1559). */
  tip?: bigint | undefined
  /** EIP-7623 tokens to charge for, where they are not those of `data`. */
  calldataTokens?: number | undefined
  /** Gas that a network charges besides Ethereum's intrinsic gas, such as for publishing on L1. */
  surcharge?: number | undefined
  /** The EIP-2718 type of the transaction. An unsigned call has none. */
  type?: number | undefined
  /** Whether a signature proved the sender of this simulation. */
  isSignedRead?: boolean | undefined
}

export type CallResult = {
  /** `'revert'`, or why the EVM halted, such as `'out of gas'`. Absent on success. */
  error: string | undefined
  /** Return or revert data. */
  output: Hex
  /** Gas consumed, before any refund. */
  gasSpent: bigint
  refund: bigint
  logs: Log[]
  /** Every contract that was created and still exists, nested ones too. */
  created: Address[]
  /** How many frames ran out of gas, caught or not. */
  starvedFrames: number
}

/** What a network sees once a transaction, or a simulation of one, has run. */
export type TransactionOutcome = {
  state: State
  block: BlockContext
  message: Message
  result: CallResult
  gasLeft: bigint
  /** Runs a further call in `state`, with no intrinsic gas and no fee. */
  call(call: Call): Promise<CallResult>
}

/** How a network changes execution. */
export type ExecutionRules = {
  /** These and the precompiles are added to Prague's. */
  instructions?: Instruction[]
  precompiles?: Precompile[]
  /** Called as a transaction, or a simulation of one, starts to run. */
  beforeTransaction?(message: Message): void
  /** Returns the extra gas to bill, at most `gasLeft`. Its writes to `state` are kept. */
  afterTransaction?(outcome: TransactionOutcome): Promise<bigint>
}
