import type { FrameMessage, FrameView, Inspector, Outcome, RunContext } from '../inspector.js'
import type { Log } from '../types.js'

/** A call or creation, with the calls and logs that it led to, in order. */
export type RecordedCall = {
  message: FrameMessage
  /** Absent if the run was cut off inside this call. */
  outcome: Outcome | undefined
  /** In a call that failed: the program counters that it is known to have run last, latest first. */
  pcs?: number[]
  children: (RecordedCall | Log)[]
}

/**
 * Records the tree of calls, which holds plaintext. Use it as a run's inspector, or call its three
 * hooks from yours. It keeps each message and outcome itself, so later changes to them show.
 */
export class CallRecorder implements Inspector {
  /** The outermost call of each run. */
  readonly calls: RecordedCall[] = []
  /** How many calls came after a limit was reached, and are left out. */
  omittedCalls = 0
  readonly #open: RecordedCall[] = []
  /** How many more calls, and bytes of their input and output, may be recorded. */
  readonly #left: { calls: number; bytes: number }
  #omittedDepth = 0

  constructor(limits = { calls: Number.POSITIVE_INFINITY, bytes: Number.POSITIVE_INFINITY }) {
    this.#left = { ...limits }
  }

  enter(message: FrameMessage): undefined {
    if (this.#left.calls-- <= 0 || this.#left.bytes < 0) {
      this.#omittedDepth++
      this.omittedCalls++
      return
    }
    this.#left.bytes -= message.input.length
    const call: RecordedCall = { message, outcome: undefined, children: [] }
    const siblings = this.#open.at(-1)?.children ?? this.calls
    siblings.push(call)
    this.#open.push(call)
  }

  exit(_message: FrameMessage, outcome: Outcome, _run?: RunContext, frame?: FrameView): void {
    if (this.#omittedDepth > 0) return void this.#omittedDepth--
    const call = this.#open.pop()
    if (!call) return
    this.#left.bytes -= outcome.output.length
    call.outcome = outcome
    if (outcome.error && frame) call.pcs = [frame.pc]
  }

  log(log: Log): void {
    if (this.omittedCalls === 0) this.#open.at(-1)?.children.push(log)
  }
}
