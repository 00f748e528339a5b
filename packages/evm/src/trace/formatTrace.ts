import { type Address, bytesToHex, getAddress } from 'viem'
import type { Log } from '../types.js'
import { AbiDecoder, type DecodeOptions } from './abiDecoder.js'
import type { RecordedCall } from './callRecorder.js'
import { consoleAddress, decodeConsoleArguments } from './consoleLog.js'
import { escapeControls, formatValues } from './formatValue.js'

export type TraceOptions = DecodeOptions & {
  /** Paints calls green, failed ones red and events cyan, for a terminal. */
  color?: boolean | undefined
}

const [red, green, cyan] = [31, 32, 36]

const isCreation = ({ message }: RecordedCall) => message.kind.startsWith('CREATE')

class TracePrinter {
  readonly lines: string[] = []
  readonly #options: TraceOptions
  readonly #decoder: AbiDecoder

  constructor(options: TraceOptions) {
    this.#options = options
    this.#decoder = new AbiDecoder(options)
  }

  /** `branch` starts the call's own line, and `indent` those under it. */
  printCall(call: RecordedCall, branch: string, indent: string): void {
    const { message, outcome, children } = call
    const color = outcome && !outcome.error ? green : red
    const gasUsed = Math.max(message.gas - (outcome?.gasLeft ?? 0), 0)
    this.lines.push(`${branch}[${gasUsed}] ${this.#formatHead(call, color)}`)
    for (const child of children) {
      if ('message' in child) this.printCall(child, `${indent}├─ `, `${indent}│   `)
      else this.#printLog(child, indent)
    }
    const [status, detail] = this.#formatEnd(call)
    const text = detail && ` ${detail.replaceAll('\n', '\\n')}`
    this.lines.push(`${indent}└─ ${this.#paint(color, `← [${status}]`)}${text}`)
  }

  #formatHead(call: RecordedCall, color: number): string {
    const { kind, codeAddress, value } = call.message
    const label = this.#getLabel(codeAddress)
    const paid = value > 0n && kind !== 'DELEGATECALL' ? `{value: ${value}}` : ''
    if (isCreation(call))
      return `→ new ${this.#paint(color, label ?? '<unknown>')}${paid}@${getAddress(codeAddress)}`
    const { name, args } = this.#decodeCall(call)
    const target = this.#paint(color, `${label ?? getAddress(codeAddress)}::${name}`)
    return `${target}${paid}(${args})${kind === 'CALL' ? '' : ` [${kind.toLowerCase()}]`}`
  }

  #decodeCall({ message: { codeAddress, input } }: RecordedCall): { name: string; args: string } {
    const logged = codeAddress === consoleAddress && decodeConsoleArguments(input)
    if (!logged) return this.#decoder.formatCall(codeAddress, bytesToHex(input))
    const parameters = logged.types.map((type) => ({ type }))
    return { name: 'log', args: formatValues(parameters, logged.values, this.#options.labels) }
  }

  #formatEnd(call: RecordedCall): [status: string, detail: string] {
    if (!call.outcome) return ['Aborted', '']
    const { codeAddress, input } = call.message
    const { error, output } = call.outcome
    if (error === 'revert')
      return ['Revert', this.#decoder.formatRevert(bytesToHex(output), codeAddress)]
    if (error) return [error.endsWith('out of gas') ? 'OutOfGas' : 'Halt', `EvmError: ${error}`]
    if (isCreation(call)) return ['Return', `${output.length} bytes of code`]
    if (output.length === 0) return ['Stop', '']
    const result = this.#decoder.formatResult(codeAddress, bytesToHex(input), bytesToHex(output))
    return ['Return', result]
  }

  #printLog(log: Log, indent: string): void {
    const topics = log.topics.map((topic, index) => `topic ${index}: ${topic}`)
    const text = this.#decoder.formatLog(log) ?? [...topics, `data: ${log.data}`].join(', ')
    this.lines.push(`${indent}├─ emit ${this.#paint(cyan, text)}`)
  }

  #getLabel(address: Address): string | undefined {
    const label = this.#options.labels?.get(address)
    if (label) return escapeControls(label)
    return address === consoleAddress ? 'console' : undefined
  }

  #paint(color: number, text: string): string {
    return this.#options.color ? `\x1b[${color}m${text}\x1b[0m` : text
  }
}

/** The lines of a tree of calls, as `forge test -vvv` draws it. They hold plaintext. */
export function formatTrace(call: RecordedCall, options: TraceOptions = {}): string[] {
  const printer = new TracePrinter(options)
  printer.printCall(call, '  ', '    ')
  return printer.lines
}
