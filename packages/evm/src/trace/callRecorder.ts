import type { FrameMessage, Inspector, Outcome } from '../inspector.js'
import type { Log } from '../types.js'

/** A call or creation, with the calls and logs that it led to, in order. */
export type RecordedCall = {
  message: FrameMessage
  /** Absent if the run was cut off inside this call. */
  outcome: Outcome | undefined
  children: (RecordedCall | Log)[]
}

/**
 * Records the tree of calls, which holds plaintext. Use it as a run's inspector, or call its three
 * hooks from yours. It keeps each message and outcome itself, so later changes to them show.
 */
export class CallRecorder implements Inspector {
  /** The outermost call of each run. */
  readonly calls: RecordedCall[] = []
  readonly #open: RecordedCall[] = []

  enter(message: FrameMessage): undefined {
    const call: RecordedCall = { message, outcome: undefined, children: [] }
    const siblings = this.#open.at(-1)?.children ?? this.calls
    siblings.push(call)
    this.#open.push(call)
  }

  exit(_message: FrameMessage, outcome: Outcome): void {
    const call = this.#open.pop()
    if (call) call.outcome = outcome
  }

  log(log: Log): void {
    this.#open.at(-1)?.children.push(log)
  }
}
