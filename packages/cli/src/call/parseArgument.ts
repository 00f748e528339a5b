import { parseValue } from '@shieldkit/evm/decode'
import type { AbiParameter } from 'viem'
import { CliError } from '../runtime/errors.js'

/** A value as it was written. Numbers stay text, as JSON's own would be rounded. */
type Written = string | Written[] | Map<string, Written>

const closers: Record<string, string> = { '(': ')', '[': ']', '{': '}' }

/** Reads JSON, or the same with `(…)` for a struct and without quotes. Gives nothing if it can't. */
function read(text: string): Written | undefined {
  const tokens = text.match(/"(?:\\.|[^"\\])*"|[()[\]{},:"]|[^\s()[\]{},:"][^()[\]{},:"]*/gs) ?? []
  const take = (token: string) => tokens[0] === token && tokens.shift()

  function readNext(): Written {
    const token = tokens.shift() ?? ','
    const closer = Object.hasOwn(closers, token) && closers[token]
    if (/^[)\]},:]$/.test(token)) throw new SyntaxError()
    if (!closer) return token.startsWith('"') ? JSON.parse(token) : token.trimEnd()
    const items: Written[] = []
    const fields = new Map<string, Written>()
    if (!take(closer)) {
      do {
        const item = readNext()
        if (token !== '{') items.push(item)
        else if (typeof item === 'string' && !fields.has(item) && take(':'))
          fields.set(item, readNext())
        else throw new SyntaxError()
      } while (take(','))
      if (!take(closer)) throw new SyntaxError()
    }
    return token === '{' ? fields : items
  }

  try {
    const value = readNext()
    return tokens.length === 0 ? value : undefined
  } catch {
    return undefined
  }
}

type Addresses = ReadonlyMap<string, string>

function convert(
  parameter: AbiParameter,
  value: Written | undefined,
  path: string,
  addresses: Addresses,
): unknown {
  const refuse = (problem: string) => new CliError(`The argument ${path} is not valid. ${problem}`)
  const [, type, length] = /^(.*)\[(\d*)]$/.exec(parameter.type) ?? []
  if (type !== undefined) {
    if (!Array.isArray(value)) throw refuse('Expected a list, as in [1, 2].')
    if (length && value.length !== Number(length)) throw refuse(`Expected ${length} items.`)
    return value.map((item, at) =>
      convert({ ...parameter, type }, item, `${path}[${at}]`, addresses),
    )
  }
  if ('components' in parameter) {
    const { components } = parameter
    const names = components.map(({ name }, at) => name || `${at}`)
    const byName =
      value instanceof Map && value.size === names.length && names.map((name) => value.get(name))
    const fields = Array.isArray(value) ? value : byName
    if (!fields || fields.length !== names.length || fields.includes(undefined))
      throw refuse(`Expected a struct, as in (${names.join(', ')}) or {${names[0]}: …}.`)
    return components.map((each, at) =>
      convert(each, fields[at], `${path}.${names[at]}`, addresses),
    )
  }
  if (typeof value !== 'string') throw refuse(`Expected one ${parameter.type}.`)
  try {
    return parseValue(parameter.type, value, addresses)
  } catch (error) {
    throw refuse((error as Error).message)
  }
}

/** An argument's value, from its text. No error quotes the text, which may be a secret. */
export function parseArgument(
  parameter: AbiParameter,
  text: string,
  name: string,
  addresses: Addresses,
): unknown {
  const isCompound = /^tuple|]$/.test(parameter.type)
  return convert(parameter, isCompound ? read(text) : text, name, addresses)
}
