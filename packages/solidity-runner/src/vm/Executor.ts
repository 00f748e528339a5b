import {
  type Environment,
  getIntrinsicGas,
  type Inspector,
  type Log,
  type Machine,
  type State,
} from '@shieldkit/evm/internal'
import { type Address, getContractAddress, type Hex } from 'viem'
import { cheatcodeAddress, failedSlot } from './addresses.js'
import { CheatInspector, UnknownCheatcode } from './CheatInspector.js'
import { CheatState } from './CheatState.js'
import type { Contracts } from './Contracts.js'
import type { CheatcodeTable } from './cheatcode.js'

/** What an executor shares with its forks. */
export type ExecutorSettings = {
  machine: Machine
  cheatcodes: CheatcodeTable
  contracts: Contracts
  /** The gas of each call. */
  gasLimit: bigint
  /** With `false`, a failed `vm.assert…` marks the test as failed and lets it go on. */
  assertionsRevert?: boolean | undefined
  /** Lets `expectRevert` match a revert of the test's own code. */
  allowInternalExpectRevert?: boolean | undefined
}

export type ExecutorCall = {
  from: Address
  /** `null` deploys `data`. */
  to: Address | null
  data: Hex
  value?: bigint | undefined
  /** Runs each call that the called contract makes as a transaction of its own would run. */
  isolate?: boolean | undefined
  /**
   * They see every frame, calls to `vm` and `console` included. `enter` comes after a prank has
   * changed the message, and `exit` before an expectation changes the outcome.
   */
  inspectors?: readonly Inspector[] | undefined
}

export type ExecutorResult = {
  /** `'revert'`, why the EVM halted, or which cheatcode is unknown. Absent on success. */
  error: string | undefined
  output: Hex
  /** After refunds, and without the transaction's own price, as forge reports it. */
  gasUsed: number
  logs: Log[]
  created: Address[]
  /** Where a deployment put its contract. */
  address: Address | undefined
}

/** Runs calls with cheatcodes, and keeps what they change. Addresses are lower case. */
export class Executor {
  readonly settings: ExecutorSettings
  readonly state: State
  readonly environment: Environment
  readonly cheats: CheatState

  constructor(
    settings: ExecutorSettings,
    state: State,
    environment: Environment,
    cheats: CheatState = new CheatState(),
  ) {
    this.settings = settings
    this.state = state
    this.environment = environment
    this.cheats = cheats
  }

  /** A copy whose changes do not reach this one. This one must not change while it is in use. */
  fork(): Executor {
    const { settings, state, environment, cheats } = this
    return new Executor(settings, state.fork(), { ...environment }, cheats.clone())
  }

  /** Whether an assertion has failed without reverting, as ds-test's do. */
  get hasFailedAssertion(): boolean {
    const { value } = this.state.getSlot(cheatcodeAddress, failedSlot)
    return value !== 0n || this.cheats.hasHiddenFailure
  }

  /** It charges no fee, and only a deployment raises the sender's nonce. */
  async call(call: ExecutorCall): Promise<ExecutorResult> {
    const { machine, gasLimit } = this.settings
    const { from, to, data, value } = call
    const { upfront } = getIntrinsicGas({ from, to, data, gas: gasLimit })
    const { nonce } = this.state.getAccount(from)
    const inspector = new CheatInspector(this, call)
    const gas = gasLimit > upfront ? gasLimit - upfront : 0n
    // The inspector replaces these with `environment`, whose numbers have no upper limit.
    const block = {
      number: 0,
      timestampMs: 0,
      coinbase: this.environment.coinbase,
      gasLimit,
      baseFee: 0n,
      prevRandao: '0x0',
    } as const
    try {
      const result = await machine.run(this.state, block, { from, to, data, value, gas, inspector })
      const { error, output, logs, created, gasSpent, refund } = result
      const maxRefund = (upfront + gasSpent) / 5n
      const gasUsed = Math.max(Number(gasSpent - (refund < maxRefund ? refund : maxRefund)), 0)
      const address = to || error ? undefined : getContractAddress({ from, nonce }).toLowerCase()
      return { error, output, gasUsed, logs, created, address: address as Address | undefined }
    } catch (error) {
      if (!(error instanceof UnknownCheatcode)) throw error
      const nothing = { gasUsed: 0, logs: [], created: [], address: undefined }
      return { error: error.message, output: '0x', ...nothing }
    }
  }
}
