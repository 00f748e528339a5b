import type {
  FrameMessage,
  Inspector,
  Log,
  Outcome,
  RunContext,
  StorageAccess,
} from '@shieldkit/evm/internal'
import type { Address } from 'viem'
import type { LineTracker } from '../runner/LineTracker.js'
import { isCheatCall } from '../vm/CheatInspector.js'
import type { ExecutorSettings } from '../vm/Executor.js'
import type { Observation, Step } from './channels.js'
import { isCreation, type SecretTracer, slotId } from './flow/SecretTracer.js'
import { observe, type Transaction } from './observe.js'
import { Veil } from './Veil.js'

/** Runs each call that a test makes as a transaction of its own, and notes what is public of it. */
export class Onlooker implements Inspector {
  readonly observations: Observation[] = []
  readonly #testAddress: Address
  readonly #settings: ExecutorSettings
  readonly #lines: LineTracker | undefined
  readonly #tracer: SecretTracer | undefined
  #open: Transaction | undefined

  /**
   * With `lines`, each fact has its source line. With `tracer`, facts leave out what can't be judged.
   * Both must be earlier inspectors of the same run.
   */
  constructor(
    testAddress: Address,
    settings: ExecutorSettings,
    lines?: LineTracker,
    tracer?: SecretTracer,
  ) {
    this.#testAddress = testAddress
    this.#settings = settings
    this.#lines = lines
    this.#tracer = tracer
  }

  /** Where to record the steps of the call that is running, if one is. */
  get steps(): Step[] | undefined {
    return this.#open?.steps
  }

  enter(message: FrameMessage, run: RunContext): undefined {
    if (!this.#open && !this.#isTestsOwn(message)) this.#begin(message, run)
    this.#open?.logCounts.push(this.#open.logs.length)
  }

  log(log: Log, run: RunContext): void {
    if (log.address === this.#testAddress) return
    this.#open?.logs.push({
      log,
      secrets: this.#tracer?.lastLog,
      at: this.#here(run.frames.length - 1),
    })
  }

  storage({ address, key, isWrite }: StorageAccess, run: RunContext): void {
    if (isWrite && this.#lines)
      this.#open?.places.set(slotId(address, key), this.#here(run.frames.length - 1))
  }

  exit(message: FrameMessage, outcome: Outcome, run: RunContext): void {
    const open = this.#open
    if (!open) return
    const logCount = open.logCounts.pop() ?? 0
    if (outcome.error) open.logs.length = logCount
    if (message.value > 0n || isCreation(message))
      for (const address of [message.caller, message.address])
        open.places.set(address, this.#here(message.depth - 1))
    if (message !== open.message) return
    const scene = {
      testAddress: this.#testAddress,
      contracts: this.#settings.contracts,
      veil: new Veil(this.#tracer),
    }
    this.observations.push(
      observe(open, outcome, run, { ...scene, endsAt: this.#here(message.depth) }),
    )
    message.gas += open.withheldGas
    outcome.gasLeft += open.withheldGas
    this.#open = undefined
  }

  /** The test's calls to itself, its libraries, `vm` and the precompiles are still its own code. */
  #isTestsOwn(message: FrameMessage): boolean {
    const { address } = message
    const { precompiles } = this.#settings.machine
    return address === this.#testAddress || isCheatCall(message) || precompiles.has(address)
  }

  #here(depth: number): string | undefined {
    return this.#lines?.getStack(depth)[0]
  }

  #begin(message: FrameMessage, run: RunContext): void {
    run.startTransaction([run.environment.origin, message.caller, message.address])
    // Every run gives the call the same gas, whatever the test itself has spent on the secret.
    const withheldGas = Math.max(message.gas - Number(this.#settings.gasLimit / 2n), 0)
    message.gas -= withheldGas
    this.#open = {
      message,
      at: this.#here(message.depth - 1),
      withheldGas,
      refundBefore: run.refund,
      earlier: run.state.listChanges(),
      logs: [],
      logCounts: [],
      places: new Map(),
      steps: [],
    }
  }
}
