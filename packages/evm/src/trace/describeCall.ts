import { type Address, getAddress, hexToBytes, size } from 'viem'
import type { Log } from '../types.js'
import { AbiDecoder, type DecodeOptions } from './abiDecoder.js'
import { consoleAddress, decodeConsoleArguments } from './consoleLog.js'
import { escapeControls, formatValues } from './formatValue.js'
import type { TracedCall } from './tracedCall.js'

/** A line of Solidity. `text` is absent if the source is not known. */
export type SourceLine = { file: string; line: number; text?: string | undefined }

/** A call in the words that forge has for it. */
export type DescribedCall = {
  isCreation: boolean
  /** Such as `Table::raise`. For a creation, the contract's name. */
  target: string
  /** What follows the target, such as `{value: 5}(1, 2) [staticcall]`. */
  rest: string
  gasUsed: number
  status: 'Return' | 'Stop' | 'Revert' | 'OutOfGas' | 'Halt' | 'Aborted'
  isFailed: boolean
  /** The result, or the reason for the failure. It may be empty. */
  detail: string
  /** The line on which it failed. */
  source?: SourceLine | undefined
  /** In order. An event is text, such as `Transfer(from: …, to: …, value: 1)`. */
  children: (DescribedCall | string)[]
}

export type DescribeOptions = DecodeOptions & {
  findSource?: ((call: TracedCall) => SourceLine | undefined) | undefined
}

/** An event's name and arguments, or its topics and data if no ABI has it. */
export function describeLog(log: Log, options: DecodeOptions): string {
  const topics = log.topics.map((topic, index) => `topic ${index}: ${topic}`)
  return new AbiDecoder(options).formatLog(log) ?? [...topics, `data: ${log.data}`].join(', ')
}

export function describeCall(call: TracedCall, options: DescribeOptions): DescribedCall {
  const [status, detail] = describeEnd(call, new AbiDecoder(options))
  return {
    ...describeHead(call, options),
    gasUsed: call.gasUsed,
    status,
    isFailed: Boolean(call.error),
    detail,
    source: options.findSource?.(call),
    children: call.children.map((child) =>
      'kind' in child ? describeCall(child, options) : describeLog(child, options),
    ),
  }
}

function describeHead(call: TracedCall, options: DecodeOptions) {
  const { kind, to } = call
  const value = BigInt(call.value)
  const label = getLabel(to, options)
  const paid = value > 0n && kind !== 'DELEGATECALL' ? `{value: ${value}}` : ''
  if (kind.startsWith('CREATE'))
    return { isCreation: true, target: label ?? '<unknown>', rest: `${paid}@${getAddress(to)}` }
  const { name, args } = decodeCall(call, options)
  return {
    isCreation: false,
    target: `${label ?? getAddress(to)}::${name}`,
    rest: `${paid}(${args})${kind === 'CALL' ? '' : ` [${kind.toLowerCase()}]`}`,
  }
}

function decodeCall({ to, input }: TracedCall, options: DecodeOptions) {
  const logged = to === consoleAddress && decodeConsoleArguments(hexToBytes(input))
  if (!logged) return new AbiDecoder(options).formatCall(to, input)
  const parameters = logged.types.map((type) => ({ type }))
  return { name: 'log', args: formatValues(parameters, logged.values, options.labels) }
}

function describeEnd(call: TracedCall, decoder: AbiDecoder): [DescribedCall['status'], string] {
  const { kind, to, input, error, output } = call
  if (error === 'aborted') return ['Aborted', '']
  if (error === 'revert') return ['Revert', decoder.formatRevert(output, to)]
  if (error) return [error.endsWith('out of gas') ? 'OutOfGas' : 'Halt', `EvmError: ${error}`]
  if (kind.startsWith('CREATE')) return ['Return', `${size(output)} bytes of code`]
  return output === '0x' ? ['Stop', ''] : ['Return', decoder.formatResult(to, input, output)]
}

function getLabel(address: Address, { labels }: DecodeOptions): string | undefined {
  const label = labels?.get(address)
  if (label) return escapeControls(label)
  return address === consoleAddress ? 'console' : undefined
}
