import type {
  FrameMessage,
  FrameView,
  Inspector,
  Outcome,
  RunContext,
} from '@shieldkit/evm/internal'
import { cheatcodeAddress, failedSlot } from '../vm/addresses.js'
import type { Contracts } from '../vm/Contracts.js'
import { LineTracker } from './LineTracker.js'

/** Finds the lines where a run failed: those of the revert that reached the top, or of ds-test's mark. */
export class FailureLocator {
  readonly inspector: Inspector
  readonly #lines: LineTracker
  #revert: { depth: number; output: Uint8Array; stack: string[] } | undefined
  #assertion: string[] | undefined

  /** Without `followsSteps` it is much faster, but knows only where each frame calls and ends. */
  constructor(contracts: Contracts, followsSteps: boolean) {
    const lines = new LineTracker(contracts)
    this.#lines = lines
    this.inspector = {
      enter: (message, { frames }) => {
        const caller = frames.at(-1)
        if (caller) lines.step(caller)
        this.#revert = undefined
        return lines.enter(message)
      },
      exit: (...event) => this.#exit(...event),
      ...(followsSteps && { step: (frame: FrameView) => lines.step(frame) }),
    }
  }

  get stack(): string[] {
    return this.#assertion ?? this.#revert?.stack ?? this.#lines.getStack(0)
  }

  #exit(message: FrameMessage, { error, output }: Outcome, run: RunContext, frame?: FrameView) {
    const { depth, codeAddress } = message
    if (frame) this.#lines.step(frame)
    if (codeAddress === cheatcodeAddress && run.state.getSlot(codeAddress, failedSlot).value !== 0n)
      this.#assertion ??= this.#lines.getStack(depth)
    const inner = this.#revert
    const isPassedOn = inner?.depth === depth + 1 && Buffer.compare(inner.output, output) === 0
    const stack = isPassedOn ? inner.stack : this.#lines.getStack(depth)
    this.#revert = error ? { depth, output, stack } : undefined
  }
}
