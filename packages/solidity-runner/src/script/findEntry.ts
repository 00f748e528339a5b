import { type MappedContract, UsageError } from '@shieldkit/solidity/internal'
import { getSelector } from '@shieldkit/viem-shielded/internal'
import { type AbiParameter, encodeAbiParameters, type Hex } from 'viem'
import { parseValue } from '../host/values.js'
import { elementOf, fieldsOf, toPlainParameter } from '../vm/parameters.js'
import { toSignature } from '../vm/toSignature.js'

/** The function of a script that is to run. */
export type Entry = {
  contract: MappedContract
  name: string
  data: Hex
  outputs: readonly AbiParameter[]
}

/** The items of `[a, b]` or `(a, b)`. Brackets and quotes inside an item keep it whole. */
function splitList(text: string): string[] | undefined {
  const inside = /^(?:\[(.*)\]|\((.*)\))$/s.exec(text.trim())
  if (!inside) return undefined
  const items = ['']
  let depth = 0
  for (const [token] of (inside[1] ?? inside[2] ?? '').matchAll(/"[^"]*"|./gs)) {
    depth += Number('[('.includes(token)) - Number('])'.includes(token))
    if (token === ',' && depth === 0) items.push('')
    else items[items.length - 1] += token
  }
  const bare = items.map((item) => item.trim())
  return bare.join() === '' ? [] : bare.map((item) => item.replace(/^"(.*)"$/s, '$1'))
}

function parseArgument(parameter: AbiParameter | undefined, text: string): unknown {
  if (!parameter) throw new Error()
  const element = elementOf(parameter)
  const value =
    element || parameter.type === 'tuple'
      ? splitList(text)?.map((item, at) => parseArgument(element ?? fieldsOf(parameter)[at], item))
      : parseValue(parameter.type, text)
  if (value === undefined) throw new Error()
  return value
}

function encodeArguments(inputs: readonly AbiParameter[], texts: readonly string[]): string {
  const plain = inputs.map(toPlainParameter)
  const values = plain.map((parameter, at) => {
    try {
      const value = parseArgument(parameter, texts[at] ?? '')
      encodeAbiParameters([parameter], [value])
      return value
    } catch {
      // The argument is not quoted, as it may be a secret.
      throw new UsageError(`Argument ${at + 1} is not a value of type ${inputs[at]?.type}.`)
    }
  })
  return encodeAbiParameters(plain, values).slice(2)
}

export type EntryQuery = {
  file: string
  contractName: string | undefined
  /** A function's name, its signature, or calldata. */
  sig: string
  args: readonly string[]
}

export function findEntry(artifacts: readonly MappedContract[], query: EntryQuery): Entry {
  const { file, contractName, args } = query
  const sig = query.sig.replace(/\s/g, '').replace(/\b(s?u?int)\b/g, '$1256')
  const isCalldata = /^0x([\da-f]{2}){4,}$/i.test(sig)
  const inFile = artifacts.filter((each) => each.file === file && each.bytecode !== '0x')
  const named = inFile.filter(({ name }) => contractName === undefined || name === contractName)
  if (named.length === 0)
    throw new UsageError(
      `${file} has no contract ${contractName ?? 'to run'}. It has: ${inFile.map(({ name }) => name).join(', ') || 'none'}.`,
    )
  const found = named.flatMap((contract) =>
    contract.abi.flatMap((item) => {
      if (item.type !== 'function') return []
      const names = [item.name, toSignature(item), getSelector(item)]
      const wanted = isCalldata ? sig.slice(0, 10).toLowerCase() : sig
      return names.includes(wanted) ? [{ contract, item }] : []
    }),
  )
  const [first, second] = found
  const shown = isCalldata ? sig.slice(0, 10) : /^[\w$]*/.exec(sig)?.[0]
  if (!first) {
    const signatures = named.flatMap(({ methodIdentifiers }) => Object.keys(methodIdentifiers))
    throw new UsageError(
      `${file} has no such function ${shown}. Give --sig one of: ${signatures.join(', ')}.`,
    )
  }
  const { contract, item } = first
  if (second)
    throw new UsageError(
      second.contract === contract
        ? `${contract.name} has several functions ${shown}. Name one, as in --sig "${toSignature(item)}".`
        : `${file} has several scripts. Name one, as in ${file}:${contract.name}.`,
    )
  const count = isCalldata ? 0 : item.inputs.length
  if (args.length !== count)
    throw new UsageError(
      `${toSignature(item)} takes ${count} arguments here, and got ${args.length}.`,
    )
  const data = isCalldata ? sig : getSelector(item) + encodeArguments(item.inputs, args)
  return { contract, name: item.name, data: data as Hex, outputs: item.outputs }
}
