import type { Inspector } from '@shieldkit/evm/internal'
import type { MappedContract } from '@shieldkit/solidity/internal'
import { type Address, decodeAbiParameters, type Hex } from 'viem'
import { getSkipReason, isRejected } from '../cheatcodes/control.js'
import type { Preimages } from '../leak/flow/Preimages.js'
import type { TestSettings } from '../project/readTestSettings.js'
import { describeFailure } from '../vm/describeRevert.js'
import { Executor, type ExecutorCall, type ExecutorResult } from '../vm/Executor.js'
import { toPlainParameter } from '../vm/parameters.js'
import { toSignature } from '../vm/toSignature.js'
import { FailureLocator } from './FailureLocator.js'
import { Recording } from './Recording.js'
import type { Job, TestResult } from './types.js'

/** How one call ended. `reject` means that `vm.assume` refused its arguments. */
export type Play = ExecutorResult & { verdict: 'pass' | 'fail' | 'reject' | 'skip' }

export type Evidence = Pick<TestResult, 'logs' | 'trace' | 'stack'>

/** Following each instruction of a run that burns more than this would take too long. */
const maxGasToLocate = 100_000_000

type Fields = Pick<
  TestContract,
  'artifact' | 'address' | 'executor' | 'settings' | 'job' | 'created' | 'preimages'
>

/** A deployed test contract. Tests play on forks of `executor`, which stays as `setUp` left it. */
export class TestContract {
  declare readonly artifact: MappedContract
  declare readonly address: Address
  declare readonly executor: Executor
  declare readonly settings: TestSettings
  declare readonly job: Job
  /** The contracts that its constructor and `setUp` deployed. */
  declare readonly created: Address[]
  /** What they hashed. It is kept only for a suite that has leak tests. */
  declare readonly preimages: Preimages | undefined

  constructor(fields: Fields) {
    Object.assign(this, fields)
  }

  /** The same contract in a fork of its state, under one test's settings. */
  withSettings(settings: TestSettings): TestContract {
    const { state, environment, cheats, settings: shared } = this.executor.fork()
    const { gasLimit, assertionsRevert, allowInternalExpectRevert } = settings
    const changed = { ...shared, gasLimit, assertionsRevert, allowInternalExpectRevert }
    const executor = new Executor(changed, state, environment, cheats)
    return new TestContract({ ...this, settings, executor })
  }

  getSelector(signature: string): Hex | undefined {
    const digits = this.artifact.methodIdentifiers[signature]
    return digits === undefined ? undefined : `0x${digits}`
  }

  /** Calls the contract, or whatever else `call` names, and keeps the effects in `executor`. */
  async play(executor: Executor, call: Partial<ExecutorCall> & { data: Hex }): Promise<Play> {
    const { sender, isolate, legacyAssertions } = this.settings
    const { from = sender, to = this.address, data, inspectors } = call
    const result = await executor.call({ from, to, data, isolate, inspectors })
    // This runs for each call of each test, and a spread would cost more than many a call does.
    const end = (verdict: Play['verdict']) => Object.assign(result, { verdict })
    if (isRejected(result)) return end('reject')
    if (executor.cheats.hasSkipped && getSkipReason(result) !== undefined) return end('skip')
    const hasFailed =
      result.error !== undefined ||
      executor.hasFailedAssertion ||
      (legacyAssertions && (await this.read('failed()', '0x', executor)) === true)
    return end(hasFailed ? 'fail' : 'pass')
  }

  /** The first result of one of the contract's functions, unless it is missing or reverts. */
  async read(
    signature: string,
    args: Hex = '0x',
    executor: Executor = this.executor,
  ): Promise<unknown> {
    const selector = this.getSelector(signature)
    if (!selector) return undefined
    const data = `${selector}${args.slice(2)}` as const
    const call = { from: this.settings.sender, to: this.address, data }
    const { error, output } = await executor.fork().call(call)
    const item = this.artifact.abi.find(
      (each) => each.type === 'function' && toSignature(each) === signature,
    )
    if (error || item?.type !== 'function' || output === '0x') return undefined
    return decodeAbiParameters(item.outputs.map(toPlainParameter), output)[0]
  }

  /** The status and the reason of a test that ended with this call. */
  conclude(play: Play): Pick<TestResult, 'status' | 'reason'> {
    if (play.verdict === 'pass') return { status: 'pass' }
    if (play.verdict === 'skip') return { status: 'skip', reason: getSkipReason(play) || undefined }
    if (play.verdict === 'reject')
      return { status: 'fail', reason: '`vm.assume` rejected a call that has no fuzzed arguments' }
    const { contracts } = this.executor.settings
    return {
      status: 'fail',
      reason: play.error ? describeFailure(play, contracts) : 'assertion failed',
    }
  }

  /** The logs and the trace that the verbosity asks for. */
  present(recording: Recording, hasFailed: boolean): Evidence {
    const { verbosity, color } = this.job
    const showsTrace = verbosity >= (hasFailed ? 3 : 4)
    return { logs: recording.logs, trace: showsTrace ? recording.formatTrace(color) : undefined }
  }

  /** Plays a failure again on `executor`, for its logs, its trace and its lines. */
  async explain(
    executor: Executor,
    { gasUsed }: Play,
    replay: (inspectors: Inspector[]) => Promise<unknown>,
  ): Promise<Evidence> {
    const recording = new Recording(executor)
    const locator = new FailureLocator(executor.settings.contracts, gasUsed < maxGasToLocate)
    await replay([recording, locator.inspector])
    return { ...this.present(recording, true), stack: locator.stack }
  }
}
