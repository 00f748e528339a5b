import {
  type EVMMockBlockchainInterface,
  type EVMRunCallOpts,
  type ExecResult,
  getOpcodesForHF,
  NobleBN254,
} from '@ethereumjs/evm'
import { bytesToHex, Address as EvmAddress } from '@ethereumjs/util'
import { type Address, type Hex, hexToBytes } from 'viem'
import type { Curve } from '../crypto/curve.js'
import { limitExceeded } from '../errors.js'
import type { State } from '../state/state.js'
import { pointEvaluation } from './pointEvaluation.js'
import { createPrague } from './prague.js'
import { toPrecompile } from './precompile.js'
import { QuickEvm } from './quickEvm.js'
import { createStateManager } from './stateManager.js'
import type { BlockContext, Call, CallResult, ExecutionRules, OpcodeHost } from './types.js'

type Settings = {
  chainId: number
  codeSizeLimit: number
  /** Gas bounds the work, but some of it is far slower here than its price assumes. */
  timeLimitMs: number
  curve: Curve
  rules: ExecutionRules
  getBlockHash(number: number): Hex
}

const toEvmAddress = (address: Address) => new EvmAddress(hexToBytes(address))

/** The EVM of one chain. It runs one call at a time: the chain's lock sees to that. */
export class Machine implements OpcodeHost {
  readonly settings: Settings
  readonly standardGas: OpcodeHost['standardGas']
  state!: State
  original!: State
  block!: BlockContext
  readonly #evm: QuickEvm
  #starvedFrames = 0
  #deadline = 0

  constructor(settings: Settings) {
    this.settings = settings
    const common = createPrague(settings)
    this.standardGas = getOpcodesForHF(common).dynamicGasHandlers
    const blockchain: EVMMockBlockchainInterface = {
      getBlock: async (number) => ({ hash: () => hexToBytes(settings.getBlockHash(number)) }),
      putBlock: async () => {},
      shallowCopy: () => blockchain,
    }
    this.#evm = new QuickEvm({
      common,
      blockchain,
      stateManager: createStateManager(this),
      bn254: new NobleBN254(),
      customOpcodes: settings.rules.opcodes?.(this) ?? [],
      customPrecompiles: [toPrecompile(pointEvaluation), ...(settings.rules.precompiles ?? [])],
    })
    this.#evm.events.on('afterMessage', ({ execResult }) => {
      if (execResult.exceptionError?.error.endsWith('out of gas')) this.#starvedFrames++
      if (performance.now() > this.#deadline)
        limitExceeded(`execution aborted: it may take ${settings.timeLimitMs} ms on this node`)
    })
  }

  /** Runs a call and leaves its effects in `state`. It charges nothing. */
  async run(
    state: State,
    block: BlockContext,
    call: Call,
    warm: readonly Address[] = [],
  ): Promise<CallResult> {
    this.original = state
    this.state = state.fork()
    this.block = block
    this.#starvedFrames = 0
    this.#deadline = performance.now() + this.settings.timeLimitMs
    this.#prepare(call, warm)
    const { execResult } = await this.#evm.runCall(toRunOptions(block, call))
    const result = this.#settle(execResult)
    state.absorb(this.state)
    return result
  }

  /** Forgets the last call, and warms what EIP-2929, EIP-2930 and EIP-3651 say is warm. */
  #prepare(call: Call, warm: readonly Address[]): void {
    const { journal, precompiles, transientStorage } = this.#evm
    journal.cleanJournal()
    transientStorage.clear()
    for (const address of [...precompiles.keys(), ...warm, call.from, call.to, this.block.coinbase])
      if (address) journal.addAlwaysWarmAddress(address)
    for (const { address, storageKeys } of call.accessList ?? []) {
      journal.addAlwaysWarmAddress(address)
      for (const key of storageKeys) journal.addAlwaysWarmSlot(address, key)
    }
  }

  #settle(result: ExecResult): CallResult {
    const created = new Set(result.createdAddresses)
    for (const address of result.selfdestruct?.keys() ?? [])
      if (created.delete(address)) this.state.destroy(address)
    // A bad jump's message goes on to say where it was, which may depend on a private value.
    const error = result.exceptionError?.error.split(' at ')[0]
    return {
      error,
      output: !error || error === 'revert' ? bytesToHex(result.returnValue) : '0x',
      gasSpent: result.executionGasUsed,
      refund: result.gasRefund ?? 0n,
      logs: this.#evm.logs.map(([address, topics, data]) => ({
        address: bytesToHex(address),
        topics: topics.map(bytesToHex),
        data: bytesToHex(data),
      })),
      created: [...created],
      starvedFrames: this.#starvedFrames,
    }
  }
}

function toRunOptions(block: BlockContext, call: Call): EVMRunCallOpts {
  const header = {
    number: BigInt(block.number),
    coinbase: toEvmAddress(block.coinbase),
    timestamp: BigInt(Math.floor(block.timestampMs / 1000)),
    difficulty: 0n,
    prevRandao: hexToBytes(block.prevRandao),
    gasLimit: block.gasLimit,
    baseFeePerGas: block.baseFee,
    getBlobGasPrice: () => 1n,
  }
  return {
    block: { header },
    caller: toEvmAddress(call.from),
    ...(call.to && { to: toEvmAddress(call.to) }),
    data: hexToBytes(call.data),
    value: call.value ?? 0n,
    gasLimit: call.gas,
    gasPrice: call.gasPrice ?? 0n,
    isStatic: call.isStatic ?? false,
    // A transaction raises its nonce before its authorisations are applied (EIP-7702).
    skipNonceIncrement: true,
  }
}
