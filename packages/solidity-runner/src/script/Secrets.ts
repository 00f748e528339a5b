import type { MappedContract } from '@shieldkit/solidity/internal'
import { getSelector, isShielded, isShieldedType } from '@shieldkit/viem-shielded/internal'
import { type AbiParameter, decodeAbiParameters, encodeAbiParameters, type Hex } from 'viem'
import { toBytes } from '../vm/abi.js'
import type { Contracts } from '../vm/Contracts.js'
import { elementOf, fieldsOf, toPlainParameter } from '../vm/parameters.js'

/** A value with each shielded part of it, at any depth, replaced. */
function mapShielded(
  parameter: AbiParameter,
  value: unknown,
  replace: (type: string, value: unknown) => unknown,
): unknown {
  if (!Array.isArray(value))
    return isShieldedType(parameter.type) ? replace(parameter.type, value) : value
  const typeAt = (at: number) => elementOf(parameter) ?? fieldsOf(parameter)[at] ?? parameter
  return value.map((item, at) => mapShielded(typeAt(at), item, replace))
}

/** Not zero, which contracts often refuse. The length of `sbytes` shows in any transaction. */
function toDecoy(type: string, value: unknown): unknown {
  if (typeof value === 'string') return `0x${'11'.repeat(value.length / 2 - 1)}`
  return type === 'sbool' ? true : 1n
}

function swapArguments(inputs: readonly AbiParameter[], digits: string): string {
  const plain = inputs.map(toPlainParameter)
  try {
    const values = decodeAbiParameters(plain, `0x${digits}`)
    const decoys = inputs.map((input, at) => mapShielded(input, values[at], toDecoy))
    return encodeAbiParameters(plain, decoys).slice(2)
  } catch {
    return '0'.repeat(digits.length)
  }
}

export type Deployment = {
  contract: MappedContract | undefined
  inputs: readonly AbiParameter[]
  /** Absent if they can't be decoded. */
  args: readonly unknown[] | undefined
  /** Names each secret that the initcode would show. A shielded zero is not counted. */
  secrets: string[]
}

/** Finds the shielded values in calldata and initcode, by the ABIs of the project. */
export class Secrets {
  readonly #contracts: Contracts
  readonly #functions = new Map<string, { name: string; inputs: readonly AbiParameter[] }>()
  /** A call inside a `bytes` argument, as for a proxy or a batch: its length, then its selector. */
  readonly #nested: RegExp

  constructor(artifacts: readonly MappedContract[], contracts: Contracts) {
    this.#contracts = contracts
    for (const item of artifacts.flatMap(({ abi }) => abi))
      if (item.type === 'function' && item.inputs.some(isShielded))
        this.#functions.set(getSelector(item).slice(2), item)
    const selectors = [...this.#functions.keys()].join('|') || '(?!)'
    this.#nested = new RegExp(`(?<=0{56}([\\da-f]{8}))(?:${selectors})`, 'g')
  }

  /** The same call or creation with decoys for its shielded values, if it has any. */
  withDecoys(data: Hex, isCreation: boolean): Hex | undefined {
    const { contract, inputs: given = [] } = isCreation ? this.readDeployment(data) : {}
    const inputs = isCreation ? given : (this.#functions.get(data.slice(2, 10))?.inputs ?? [])
    const start = isCreation ? (contract?.bytecode.length ?? data.length) : 10
    const hasSecrets = inputs.some(isShielded)
    let swapped = hasSecrets
      ? data.slice(0, start) + swapArguments(inputs, data.slice(start))
      : data
    const nested = [...swapped.matchAll(this.#nested)]
    for (const { 0: selector, 1: length, index } of nested) {
      const [from, to] = [index + 8, index + 2 * Number(`0x${length}`)]
      const digits = swapped.slice(from, to)
      const decoys = swapArguments(this.#functions.get(selector)?.inputs ?? [], digits)
      const fitted = decoys.padEnd(digits.length, '0').slice(0, digits.length)
      swapped = swapped.slice(0, from) + fitted + swapped.slice(from + digits.length)
    }
    return hasSecrets || nested.length > 0 ? (swapped as Hex) : undefined
  }

  readDeployment(initcode: Hex): Deployment {
    const contract = this.#contracts.findByInitcode(toBytes(initcode))
    const inputs = contract?.abi.find((item) => item.type === 'constructor')?.inputs ?? []
    const digits = initcode.slice(contract?.bytecode.length ?? 2)
    let args: readonly unknown[] | undefined
    try {
      args =
        inputs.length > 0 ? decodeAbiParameters(inputs.map(toPlainParameter), `0x${digits}`) : []
    } catch {}
    const secrets = inputs.flatMap((input, at) => {
      let isSecret = args === undefined && isShielded(input)
      mapShielded(input, args?.[at], (_, value) => {
        isSecret ||= !/^(false|0|0x0*)$/.test(String(value))
      })
      return isSecret ? [`the shielded argument ${input.name || at + 1}`] : []
    })
    for (const [selector] of digits.matchAll(this.#nested))
      secrets.push(`the shielded arguments of a call to ${this.#functions.get(selector)?.name}`)
    return { contract, inputs, args, secrets }
  }
}
