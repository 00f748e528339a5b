import {
  EVM,
  EVMError,
  type EVMOpts,
  type EVMResult,
  type ExecResult,
  type Log,
  Message,
} from '@ethereumjs/evm'
import { Account } from '@ethereumjs/util'
import { Journal } from './journal.js'
import { runFrame } from './runFrame.js'
import type { Frame } from './types.js'

type Interpreter = Frame['interpreter']
type InterpreterClass = new (
  evm: EVM,
  stateManager: EVM['stateManager'],
  blockchain: EVM['blockchain'],
  env: Frame['env'],
  gas: bigint,
  journal: EVM['journal'],
) => Interpreter

const nothing = new Uint8Array()

/**
 * EthereumJS's opcodes and gas rules, with leaner frames. It replaces protected methods, so the
 * dependency is pinned. The differential test is the check on an upgrade.
 */
export class QuickEvm extends EVM {
  readonly #journal: Journal
  #Interpreter: InterpreterClass | undefined

  constructor(options: EVMOpts) {
    super(options)
    this.#journal = new Journal(this.stateManager)
    // The class has private members, so only a cast lets another stand in for it.
    this.journal = this.#journal as unknown as EVM['journal']
    // A failed frame is given an empty list. To join that, its caller would copy the shared one.
    this.events.on('afterMessage', ({ execResult }) => {
      if (execResult.logs) delete execResult.logs
    })
  }

  /** Those of the last call. Its result has none. */
  get logs(): readonly Log[] {
    return this.#journal.logs
  }

  /** A call that moves no value has no account to change. */
  protected override async _executeCall(
    message: Parameters<EVM['_executeCall']>[0],
  ): Promise<EVMResult> {
    if (message.value > 0n && !message.delegatecall) return super._executeCall(message)
    await this._loadCode(message)
    const { code, data, gasLimit, gasRefund } = message
    if (code instanceof Uint8Array && code.length > 0)
      return { execResult: await this.runInterpreter(message) }
    const execResult: ExecResult =
      typeof code === 'function'
        ? await this.runPrecompile(code, data, gasLimit)
        : { executionGasUsed: 0n, returnValue: nothing }
    execResult.gasRefund = gasRefund
    return { execResult }
  }

  /** The original copies the whole frame into its result, which costs more than most calls. */
  protected override async runInterpreter(
    message: Message & { isCreate?: boolean },
  ): Promise<ExecResult> {
    this.#Interpreter ??= await this.#findInterpreter()
    const { gasLimit, selfdestruct = new Map(), createdAddresses = new Set() } = message
    const env = await this.#describeFrame(message)
    const { stateManager, blockchain, journal } = this
    const interpreter = new this.#Interpreter(
      this,
      stateManager,
      blockchain,
      env,
      gasLimit,
      journal,
    )
    const { _runState: frame } = interpreter as unknown as { _runState: Frame }
    frame.code = env.code
    const result = interpreter._result
    result.logs = this.#journal.logs
    result.selfdestruct = selfdestruct
    result.createdAddresses = createdAddresses

    let halt: EVMError | undefined
    try {
      await runFrame(frame, { table: this._opcodeMap, common: this.common })
    } catch (error) {
      if (!(error instanceof EVMError)) throw error
      if (error.error !== EVMError.errorMessages.STOP) halt = error
    }
    const burnsAll = halt !== undefined && halt.error !== EVMError.errorMessages.REVERT
    // Of a frame that failed, `runCall` discards the refund and both lists.
    const execResult: ExecResult = {
      executionGasUsed: burnsAll ? gasLimit : gasLimit - frame.gasLeft,
      gasRefund: frame.gasRefund,
      returnValue: result.returnValue ?? nothing,
      selfdestruct,
      createdAddresses,
    }
    if (halt) execResult.exceptionError = halt
    return execResult
  }

  async #describeFrame(message: Message & { isCreate?: boolean }): Promise<Frame['env']> {
    const { to: address, code } = message
    const { _tx: transaction, _block: block } = this
    if (!(address && transaction && block && code instanceof Uint8Array))
      throw new TypeError('A frame runs only under runCall.')
    return {
      address,
      block,
      code,
      caller: message.caller,
      callData: message.data,
      callValue: message.value,
      codeAddress: message.codeAddress,
      contract: (await this.stateManager.getAccount(address)) ?? new Account(),
      createdAddresses: message.createdAddresses ?? new Set(),
      depth: message.depth,
      gasPrice: transaction.gasPrice,
      gasRefund: message.gasRefund,
      isCreate: message.isCreate ?? false,
      isStatic: message.isStatic,
      origin: transaction.origin,
      blobVersionedHashes: [],
    }
  }

  /** The package does not export the class, but the result of any frame has an instance. */
  async #findInterpreter(): Promise<InterpreterClass> {
    const { caller } = new Message({ gasLimit: 0n })
    const empty = new Message({ gasLimit: 0n, to: caller, code: nothing })
    const { runState } = await super.runInterpreter(empty)
    return runState?.interpreter.constructor as InterpreterClass
  }
}
