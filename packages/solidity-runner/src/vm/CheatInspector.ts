import type {
  FrameMessage,
  FrameView,
  Inspector,
  Log,
  Outcome,
  RunContext,
  StorageAccess,
} from '@shieldkit/evm/internal'
import { consoleAddress } from '@shieldkit/evm/internal'
import { type Hex, pad } from 'viem'
import { keepAccountWrites } from '../cheatcodes/accounts.js'
import { checkAssumption } from '../cheatcodes/control.js'
import { checkExpectedCalls, countCall } from '../cheatcodes/expectCall.js'
import { checkEmitsAtEnd, checkExpectedEmits, matchLog } from '../cheatcodes/expectEmit.js'
import { checkExpectedRevert } from '../cheatcodes/expectRevert.js'
import { getPausedGas } from '../cheatcodes/gas.js'
import { answerWithMock } from '../cheatcodes/mocks.js'
import { applyPrank, endPrank } from '../cheatcodes/pranks.js'
import { applyBroadcast, endBroadcast } from '../host/broadcast.js'
import { encodeCheatcodeError, selectorOf, toBytes } from './abi.js'
import { cheatcodeAddress, failedSlot } from './addresses.js'
import type { Contracts } from './Contracts.js'
import { type Cheatcode, CheatcodeError, callCheatcode, RawRevert } from './cheatcode.js'
import type { Executor, ExecutorCall } from './Executor.js'
import { answerWithRandomBytes } from './random.js'

/** It ends the run, so that neither `try` nor `expectRevert` can turn it into a pass. */
export class UnknownCheatcode extends Error {}

export const isCheatCall = ({ codeAddress }: FrameMessage): boolean =>
  codeAddress === cheatcodeAddress || codeAddress === consoleAddress

/** Answers the calls to `vm` during one run, and applies what they asked for to the other calls. */
export class CheatInspector implements Inspector {
  readonly step?: (frame: FrameView, run: RunContext) => void
  readonly hash?: NonNullable<Inspector['hash']>
  readonly #executor: Executor
  readonly #inspectors: readonly Inspector[]
  readonly #isolates: boolean
  /** The calls to `vm` that have become creations, and are still running. */
  readonly #creations: FrameMessage[] = []

  constructor(executor: Executor, { inspectors = [], isolate = false }: ExecutorCall) {
    this.#executor = executor
    this.#inspectors = inspectors
    this.#isolates = isolate
    const steppers = inspectors.filter((each) => each.step)
    if (steppers.length > 0)
      this.step = (frame, run) => {
        for (const each of steppers) each.step?.(frame, run)
      }
    if (inspectors.some((each) => each.hash))
      this.hash = (digest, size, read) => {
        for (const each of inspectors) each.hash?.(digest, size, read)
      }
  }

  enter(message: FrameMessage, run: RunContext): ReturnType<NonNullable<Inspector['enter']>> {
    const { cheats, environment } = this.#executor
    if (message.depth === 0) Object.assign(run.environment, environment, { origin: message.caller })
    const { cheatcodes } = this.#executor.settings
    const cheat =
      message.codeAddress === cheatcodeAddress
        ? cheatcodes.get(selectorOf(message.input))
        : undefined
    let answer: ReturnType<CheatInspector['enter']>
    if (cheat?.becomesCreation) {
      answer = this.#answer(cheat, message, run)
      if (!isCheatCall(message)) this.#creations.push(message)
    }
    if (!isCheatCall(message)) {
      if (cheats.expectedRevert && message.depth >= cheats.expectedRevert.depth)
        cheats.expectedRevert.sawCall = true
      countCall(cheats, message)
      applyPrank(cheats, message, run)
      answer = applyBroadcast(cheats, message, run)
      if (this.#isolates && message.depth === 1 && message.kind !== 'DELEGATECALL')
        run.startTransaction([run.environment.origin, message.caller, message.address])
    }
    for (const each of this.#inspectors) {
      const given = each.enter?.(message, run)
      answer ??= given
    }
    if (message.codeAddress === cheatcodeAddress) return answer ?? this.#answer(cheat, message, run)
    return (
      answer ??
      answerWithMock(cheats, message, run) ??
      answerWithRandomBytes(this.#executor, message)
    )
  }

  exit(message: FrameMessage, outcome: Outcome, run: RunContext, frame?: FrameView): void {
    for (const each of this.#inspectors) each.exit?.(message, outcome, run, frame)
    if (isCheatCall(message)) return
    this.#settle(message, outcome, run)
    if (this.#creations.at(-1) !== message) return
    this.#creations.pop()
    if (!outcome.error) outcome.output = toBytes(pad(message.address))
  }

  gasLeft(frame: FrameView): number | undefined {
    return getPausedGas(this.#executor.cheats, frame)
  }

  /** Ends the pranks and checks the expectations that were for this call. */
  #settle(message: FrameMessage, outcome: Outcome, run: RunContext): void {
    const { cheats, environment, settings } = this.#executor
    endPrank(cheats, message, run)
    keepAccountWrites(cheats, message, outcome, run.state)
    endBroadcast(cheats, message, run)
    if (message.depth === 0) Object.assign(environment, run.environment)
    if (checkAssumption(cheats, message, outcome)) return
    try {
      if (checkExpectedRevert(cheats, message, outcome, settings)) return
      checkExpectedEmits(cheats, message, outcome)
      if (message.depth > 0 || outcome.error) return
      checkExpectedCalls(cheats)
      checkEmitsAtEnd(cheats)
    } catch (error) {
      Object.assign(outcome, toRevert(error, outcome.gasLeft))
    }
  }

  log(log: Log, run: RunContext): void {
    for (const each of this.#inspectors) each.log?.(log, run)
    const { cheats } = this.#executor
    matchLog(cheats, log)
    cheats.recordedLogs?.push(log)
  }

  storage(access: StorageAccess, run: RunContext): void {
    for (const each of this.#inspectors) each.storage?.(access, run)
    const { cheats } = this.#executor
    if (cheats.isRecordingAccesses) cheats.accesses.push(access)
  }

  #answer(
    cheat: Cheatcode | undefined,
    message: FrameMessage,
    run: RunContext,
  ): Outcome | Promise<Outcome> {
    const executor = this.#executor
    const { contracts, assertionsRevert = true } = executor.settings
    if (!cheat) return refuse(selectorOf(message.input), contracts, message.gas)
    const { state, environment } = run
    const succeed = (output: Uint8Array) => ({ error: undefined, output, gasLeft: message.gas })
    function fail(error: unknown): Outcome {
      const outcome = toRevert(error, message.gas)
      if (assertionsRevert || !cheat?.signature.startsWith('assert')) return outcome
      state.setSlot(cheatcodeAddress, failedSlot, { value: 1n, isPrivate: false })
      return succeed(new Uint8Array())
    }
    try {
      const { cheats } = executor
      const output = callCheatcode(cheat, { state, environment, message, run, cheats, executor })
      return output instanceof Promise ? output.then(succeed, fail) : succeed(output)
    } catch (error) {
      return fail(error)
    }
  }
}

/** A fuzzed address may be that of `vm`, so a call that is not meant as a cheatcode only reverts. */
function refuse(selector: Hex, contracts: Contracts, gasLeft: number): Outcome {
  const declarations = contracts.findFunctions(selector)
  const text = `vm.${declarations[0]?.signature ?? selector} is a cheatcode that Shieldkit does not have`
  if (declarations.some(({ contract }) => /^I?(H?e?vm|cheat)/i.test(contract)))
    throw new UnknownCheatcode(text)
  return toRevert(new CheatcodeError(text), gasLeft)
}

function toRevert(error: unknown, gasLeft: number): Outcome {
  if (error instanceof RawRevert) return { error: 'revert', output: error.data, gasLeft }
  if (!(error instanceof CheatcodeError)) throw error
  return { error: 'revert', output: encodeCheatcodeError(error.message), gasLeft }
}
