import {
  AbiDecoder,
  CallRecorder,
  type CallResult,
  consoleAddress,
  decodeConsoleLog,
  type FrameMessage,
  formatTrace,
  type Inspector,
  type Log,
  type Outcome,
} from '@shieldkit/evm/internal'
import { type Config, mayShowSecrets } from '../config.js'
import { limits } from '../policy/limits.js'

/** What a dev node logs about one execution: its `console.log` calls, and why it failed. */
export class DebugOutput implements Inspector {
  readonly #printed: string[] = []
  #printedBytes = 0
  readonly #recorder: CallRecorder | undefined

  /** With `isVerbose`, it records the tree of calls too. */
  constructor(isVerbose: boolean) {
    const { tracedCalls: calls, debugOutputBytes: bytes } = limits
    this.#recorder = isVerbose ? new CallRecorder({ calls, bytes }) : undefined
  }

  enter(message: FrameMessage): undefined {
    if (message.codeAddress === consoleAddress) this.#print(message.input)
    this.#recorder?.enter(message)
  }

  exit(message: FrameMessage, outcome: Outcome): void {
    this.#recorder?.exit(message, outcome)
  }

  log(log: Log): void {
    this.#recorder?.log(log)
  }

  /** The entries for the node's log. `subject` names what ran, such as `transaction 0x…`. */
  getLines(subject: string, { error, output }: CallResult): string[] {
    const [call] = this.#recorder?.calls ?? []
    if (!error || !call) return this.#printed
    const reason = error === 'revert' ? new AbiDecoder().formatRevert(output) : error
    const count = this.#recorder?.omittedCalls
    const omitted = count ? [`  ${count} later calls are left out`] : []
    const heading = `Failed ${subject}: ${reason.replaceAll('\n', '\\n')}`
    return [...this.#printed, [heading, ...formatTrace(call), ...omitted].join('\n')]
  }

  #print(input: Uint8Array): void {
    if (this.#printedBytes > limits.debugOutputBytes) return
    this.#printedBytes += input.length
    const text =
      this.#printedBytes > limits.debugOutputBytes
        ? '(too much output: the rest is left out)'
        : decodeConsoleLog(input)
    // Every line gets the prefix, so that a contract's text can't pass for the node's own.
    for (const line of text?.split('\n') ?? []) this.#printed.push(`console.log: ${line}`)
  }
}

/** The inspector for one execution. A node that must keep secrets has none. */
export function createDebugOutput(config: Config): DebugOutput | undefined {
  return mayShowSecrets(config) ? new DebugOutput(config.verbose) : undefined
}
