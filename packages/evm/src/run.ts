import { type Address, bytesToHex, getContractAddress, numberToBytes } from 'viem'
import { noBytes } from './bytes.js'
import { CachedState } from './cachedState.js'
import { Code, loadCode } from './code.js'
import { Frame, type Host } from './frame.js'
import { Halt } from './halt.js'
import type { Environment, FrameMessage, Inspector, Outcome } from './inspector.js'
import { type InstructionSet, interpret, interpretOne } from './interpreter.js'
import { type Interrupt, type Precompile, runPrecompile } from './precompile.js'
import { SlotHashes } from './slotHashes.js'
import type { State } from './state/state.js'
import { type Checkpoint, Substate } from './substate.js'

const maxDepth = 1024
const maxNonce = 2n ** 64n - 1n
const codeDepositGas = 200

/** The gas between two calls of `interrupt`. The slowest instructions spend it in some 5 ms. */
const gasSlice = 100_000

/** What a run takes from its machine. */
export type RunRules = {
  readonly settings: Host['settings'] & {
    interrupt?: Interrupt | undefined
    slotHashes?: SlotHashes | undefined
  }
  readonly instructionSet: InstructionSet
  readonly precompiles: ReadonlyMap<Address, Precompile>
  /** The precompiles that are warm from the start of a transaction. */
  readonly alwaysWarm: ReadonlySet<Address>
}

const isCreation = ({ kind }: FrameMessage) => kind === 'CREATE' || kind === 'CREATE2'
const failure = (error: string, gasLeft = 0): Outcome => ({ error, output: noBytes, gasLeft })

/** One entry into the EVM, with all the calls and creations that it leads to. */
export class Run implements Host {
  readonly state: State
  original: State
  readonly environment: Environment
  readonly inspector: Inspector | undefined
  readonly settings: RunRules['settings']
  readonly substate: Substate
  readonly slotHashes: SlotHashes
  /** The call stack is a list, so 1,024 nested calls can't overflow JavaScript's. */
  readonly frames: Frame[] = []
  /** How many frames ran out of gas, caught or not. */
  starvedFrames = 0
  readonly #rules: RunRules
  readonly #base: State
  readonly #checkpoints: Checkpoint[] = []

  constructor(rules: RunRules, state: State, environment: Environment, inspector?: Inspector) {
    this.#rules = rules
    this.#base = state
    this.slotHashes = rules.settings.slotHashes ?? new SlotHashes()
    this.substate = new Substate(rules.alwaysWarm)
    this.settings = rules.settings
    this.original = new CachedState(state)
    this.state = new CachedState(state)
    this.environment = environment
    this.inspector = inspector
  }

  get refund(): number {
    return this.substate.refund
  }

  startTransaction(warm: readonly Address[]): void {
    const writes = new Map(this.state.writes())
    const base = this.#base
    const get = (key: string) => (writes.has(key) ? (writes.get(key) ?? null) : base.get(key))
    this.original = new CachedState({ get })
    this.substate.forgetAccesses()
    for (const address of [...warm, this.environment.coinbase]) this.substate.warmAddress(address)
  }

  /**
   * Runs a message to its end. It waits only where a hook or a precompile returns a promise, and
   * is otherwise one synchronous loop.
   */
  async execute(first: FrameMessage): Promise<Outcome> {
    const { frames, inspector } = this
    let message: FrameMessage | undefined = first
    for (;;) {
      const pause = this.settings.interrupt?.()
      if (pause) await pause

      let outcome: Outcome
      if (message) {
        let answer = inspector?.enter?.(message, this)
        if (answer instanceof Promise) answer = await answer
        let begun = this.#begin(message, answer)
        if (begun instanceof Promise) begun = await begun
        if (begun instanceof Frame) {
          frames.push(begun)
          message = undefined
          continue
        }
        outcome = this.#finish(message, begun)
        message = undefined
      } else {
        const frame = frames[frames.length - 1] as Frame
        this.#advance(frame)
        message = frame.child?.message
        if (!frame.outcome) continue
        frames.pop()
        const ended = isCreation(frame.message)
          ? this.#deposit(frame, frame.outcome)
          : frame.outcome
        outcome = this.#finish(frame.message, ended, frame)
        frame.release()
      }

      const parent = frames[frames.length - 1]
      if (!parent) return outcome
      parent.gas += outcome.gasLeft
      parent.child?.resume(outcome)
      parent.child = undefined
      parent.pc++
    }
  }

  #advance(frame: Frame): void {
    const { inspector } = this
    inspector?.step?.(frame, this)
    try {
      if (inspector?.step) interpretOne(frame, this.#rules.instructionSet)
      else interpret(frame, this.#rules.instructionSet, gasSlice)
    } catch (error) {
      if (!(error instanceof Halt)) throw error
      frame.outcome = failure(error.reason)
    }
  }

  /** Opens a checkpoint, and gives a frame to run, or the outcome if there is no bytecode to run. */
  #begin(message: FrameMessage, answer: Outcome | undefined): Frame | Outcome | Promise<Outcome> {
    const { state } = this
    // What `#admit` changes outlasts a failure of the frame, so it comes before the checkpoint.
    const early = answer ?? this.#admit(message)
    state.checkpoint()
    this.#checkpoints.push(this.substate.checkpoint())
    if (early) return early

    const { kind, caller, address, codeAddress, value, input, gas } = message
    if (value > 0n && kind !== 'DELEGATECALL') {
      state.addBalance(caller, -value)
      state.addBalance(address, value)
    }
    if (isCreation(message)) {
      state.updateAccount(address, { nonce: 1n })
      this.substate.markCreated(address)
      return new Frame(this, message, new Code(input), noBytes)
    }
    const precompile = this.#rules.precompiles.get(codeAddress)
    if (precompile && !(precompile.yieldsToCode && state.getAccount(codeAddress).codeHash))
      return runPrecompile(precompile, input, gas, this.settings.interrupt)
    let code = loadCode(state, codeAddress)
    if (code.delegate) code = loadCode(state, code.delegate)
    if (code.bytes.length === 0) return { error: undefined, output: noBytes, gasLeft: gas }
    return new Frame(this, message, code, input)
  }

  /** Gives the outcome of a message that can't start. A creation gets its address here. */
  #admit(message: FrameMessage): Outcome | undefined {
    const { state } = this
    const { kind, depth, caller, value, gas } = message
    if (depth > maxDepth) return failure('call depth exceeded', gas)
    if (value > 0n && kind !== 'DELEGATECALL' && state.getAccount(caller).balance < value)
      return failure('insufficient balance', gas)
    if (!isCreation(message)) return undefined

    const { nonce } = state.getAccount(caller)
    if (nonce >= maxNonce) return failure('nonce overflow', gas)
    state.updateAccount(caller, { nonce: nonce + 1n })
    const address = getNewAddress(message, nonce)
    message.address = address
    message.codeAddress = address
    this.substate.warmAddress(address)
    const existing = state.getAccount(address)
    return existing.nonce > 0n || existing.codeHash ? failure('create collision') : undefined
  }

  /** Stores the code that initcode returned. */
  #deposit({ message }: Frame, outcome: Outcome): Outcome {
    const { error, output } = outcome
    if (error) return outcome
    if (output.length > this.settings.codeSizeLimit)
      return failure('code size to deposit exceeds maximum code size')
    // EIP-3541
    if (output[0] === 0xef) return failure('invalid bytecode deployed')
    const gasLeft = outcome.gasLeft - codeDepositGas * output.length
    if (gasLeft < 0) return failure('code store out of gas')
    this.state.setCode(message.address, bytesToHex(output))
    return { error, output, gasLeft }
  }

  /** Closes the message's checkpoint. The inspector sees the state that the caller will see. */
  #finish(message: FrameMessage, outcome: Outcome, frame?: Frame): Outcome {
    const { error } = outcome
    if (error?.endsWith('out of gas')) this.starvedFrames++
    if (error) this.#revert()
    this.inspector?.exit?.(message, outcome, this, frame)
    if (error) return outcome
    if (outcome.error) this.#revert()
    else {
      this.state.commit()
      this.#checkpoints.pop()
    }
    return outcome
  }

  #revert(): void {
    this.state.revert()
    this.substate.revert(this.#checkpoints.pop() as Checkpoint)
  }
}

function getNewAddress({ caller: from, salt, input }: FrameMessage, nonce: bigint): Address {
  const address = getContractAddress(
    salt === undefined
      ? { from, nonce }
      : { opcode: 'CREATE2', from, salt: numberToBytes(salt, { size: 32 }), bytecode: input },
  )
  return address.toLowerCase() as Address
}
