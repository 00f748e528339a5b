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
  #calls = 0
  #calldataBytes = 0
  /** How many open frames are left out of the tree, since it had grown too large. */
  #omittedDepth = 0
  #omittedCalls = 0

  /** With `isVerbose`, it records the tree of calls too. */
  constructor(isVerbose: boolean) {
    this.#recorder = isVerbose ? new CallRecorder() : undefined
  }

  enter(message: FrameMessage): undefined {
    if (message.codeAddress === consoleAddress) this.#print(message.input)
    if (!this.#recorder) return
    if (this.#calls++ < limits.tracedCalls && this.#calldataBytes <= limits.debugOutputBytes) {
      this.#calldataBytes += message.input.length
      return this.#recorder.enter(message)
    }
    this.#omittedDepth++
    this.#omittedCalls++
  }

  exit(message: FrameMessage, outcome: Outcome): void {
    if (this.#omittedDepth > 0) this.#omittedDepth--
    else this.#recorder?.exit(message, outcome)
  }

  log(log: Log): void {
    if (this.#omittedCalls === 0) this.#recorder?.log(log)
  }

  /** The entries for the node's log. `subject` names what ran, such as `transaction 0x…`. */
  getLines(subject: string, { error, output }: CallResult): string[] {
    const [call] = this.#recorder?.calls ?? []
    if (!error || !call) return this.#printed
    const reason = error === 'revert' ? new AbiDecoder().formatRevert(output) : error
    const omitted =
      this.#omittedCalls > 0 ? [`  ${this.#omittedCalls} later calls are left out`] : []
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
