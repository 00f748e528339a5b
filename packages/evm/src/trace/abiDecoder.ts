import { toPlainParameters } from '@shieldkit/viem-shielded/internal'
import {
  type Abi,
  type AbiParameter,
  type Address,
  decodeAbiParameters,
  type Hex,
  size,
  toFunctionHash,
} from 'viem'
import { formatAbiItem } from 'viem/utils'
import type { Log } from '../types.js'
import { escapeControls, formatValue, formatValues, type Labels } from './formatValue.js'

/** What is known of the contracts in a trace. Whatever it leaves out is shown as hex. */
export type DecodeOptions = {
  /** Searched by selector, in order. They may have shielded types. */
  abis?: readonly Abi[] | undefined
  /** The ABI of one contract, which is searched first. */
  getAbi?: ((address: Address) => Abi | undefined) | undefined
  labels?: Labels | undefined
}

type Item = Extract<Abi[number], { type: 'function' | 'event' | 'error' }>

const panics: Record<number, string> = {
  1: 'assertion failed',
  17: 'arithmetic underflow or overflow',
  18: 'division or modulo by zero',
  33: 'failed to convert value into enum type',
  34: 'storage byte array incorrectly encoded',
  49: 'called `.pop()` on an empty array',
  50: 'array out-of-bounds access',
  65: 'memory allocation error',
  81: 'called an invalid internal function',
}

const indexes = new WeakMap<Abi, Map<string, Item>>()

/** An ABI's items, by their type and selector. An event's selector is its whole topic. */
function getIndex(abi: Abi): Map<string, Item> {
  const index = indexes.get(abi) ?? new Map<string, Item>()
  if (indexes.has(abi)) return index
  for (const item of abi) {
    if (item.type !== 'function' && item.type !== 'event' && item.type !== 'error') continue
    const hash = toFunctionHash(formatAbiItem(item))
    index.set(item.type + (item.type === 'event' ? hash : hash.slice(0, 10)), item)
  }
  indexes.set(abi, index)
  return index
}

/** With no names, a tuple decodes to a list. */
function withoutNames(parameter: AbiParameter): AbiParameter {
  const { type } = parameter
  return 'components' in parameter
    ? { type, components: parameter.components.map(withoutNames) }
    : { type }
}

export function toPlain(parameter: AbiParameter): AbiParameter {
  return toPlainParameters([withoutNames(parameter)])[0] as AbiParameter
}

function attempt(decode: () => string): string | undefined {
  try {
    return decode()
  } catch {
    return undefined
  }
}

/** Turns calldata, results, reverts and logs into the text that forge shows for them. */
export class AbiDecoder {
  readonly #options: DecodeOptions

  constructor(options: DecodeOptions = {}) {
    this.#options = options
  }

  /** A function's name and arguments. An unknown one gives its selector and the rest as hex. */
  formatCall(address: Address, input: Hex): { name: string; args: string } {
    const rest: Hex = `0x${input.slice(10)}`
    for (const { name, inputs } of this.#find('function', input.slice(0, 10), address)) {
      const args = attempt(() => this.#format(inputs, rest))
      if (args !== undefined) return { name, args }
    }
    if (size(input) >= 4) return { name: input.slice(2, 10), args: rest.slice(2) }
    return input === '0x' ? { name: 'receive', args: '' } : { name: 'fallback', args: input }
  }

  formatResult(address: Address, input: Hex, output: Hex): string {
    if (output === '0x') return ''
    for (const item of this.#find('function', input.slice(0, 10), address)) {
      const text = item.type === 'function' && attempt(() => this.#format(item.outputs, output))
      if (text) return text
    }
    return output
  }

  /** The reason that revert data gives. `address` is the contract that reverted, if known. */
  formatRevert(data: Hex, address?: Address): string {
    if (data === '0x') return 'EvmError: Revert'
    const [selector, rest] = [data.slice(0, 10), `0x${data.slice(10)}` as const]
    const builtIn = attempt(() => formatBuiltInError(selector, rest))
    if (builtIn) return builtIn
    for (const { name, inputs } of this.#find('error', selector, address)) {
      const args = attempt(() => this.#format(inputs, rest))
      if (args !== undefined) return `${name}(${args})`
    }
    return `custom error ${selector}${rest === '0x' ? '' : `: ${rest.slice(2)}`}`
  }

  /** Such as `Transfer(from: …, to: …, value: 1)`. It is absent if no known event fits. */
  formatLog(log: Log): string | undefined {
    for (const item of this.#find('event', log.topics[0] ?? '', log.address)) {
      const text = item.type === 'event' && attempt(() => this.#formatEvent(item, log))
      if (text) return text
    }
    return undefined
  }

  #formatEvent({ name, inputs }: Item & { type: 'event' }, log: Log): string {
    const topics = log.topics.slice(1)
    const unindexed = inputs.filter(({ indexed }) => !indexed).map(toPlain)
    if (unindexed.length + topics.length !== inputs.length) return ''
    const values = [...decodeAbiParameters(unindexed, log.data)]
    const args = inputs.map((input, index) => {
      const plain = toPlain(input)
      // The topic of a string, a list or a struct is its hash.
      const inTopic = /^(string|bytes|tuple)$|]$/.test(plain.type) ? { type: 'bytes32' } : plain
      const text = input.indexed
        ? this.#format([inTopic], topics.shift() as Hex)
        : formatValue(plain, values.shift(), this.#options.labels)
      return `${input.name || `param${index}`}: ${text}`
    })
    return `${name}(${args.join(', ')})`
  }

  #format(parameters: readonly AbiParameter[], data: Hex): string {
    const plain = parameters.map(toPlain)
    return formatValues(plain, decodeAbiParameters(plain, data), this.#options.labels)
  }

  *#find(type: Item['type'], selector: string, address: Address | undefined): Iterable<Item> {
    const { abis = [], getAbi } = this.#options
    for (const abi of [address && getAbi?.(address), ...abis]) {
      const item = abi && getIndex(abi).get(type + selector)
      if (item) yield item
    }
  }
}

/** `Error(string)`, forge's `CheatcodeError(string)` and `Panic(uint256)`. Others give ''. */
function formatBuiltInError(selector: string, data: Hex): string {
  if (selector === '0x08c379a0' || selector === '0xeeaa9e6f')
    return escapeControls(decodeAbiParameters([{ type: 'string' }], data)[0]) || '<empty reason>'
  if (selector !== '0x4e487b71') return ''
  const [code] = decodeAbiParameters([{ type: 'uint256' }], data)
  const name = panics[Number(code)] ?? 'unknown panic code'
  return `panic: ${name} (0x${code.toString(16).padStart(2, '0')})`
}
