import { type AbiParameter, decodeAbiParameters, encodeAbiParameters, type Hex } from 'viem'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'
import { elementOf, fieldsOf, toPlainParameter } from '../vm/parameters.js'
import { addToObject, convert, selectOne, toJson } from './json.js'
import { type Json, printJson } from './jsonText.js'

const elementary = /^(bool|address|string|bytes\d*|u?int\d*)$/

/** Reads a type such as `uint256[]`, or structs as EIP-712 writes them: `Order(Item[] items)Item(uint8 id)`. */
function parseType(description: string): AbiParameter {
  const structs = new Map(
    [...description.matchAll(/(\w+)\(([^()]*)\)/g)].map(([, name, fields]) => [name, fields]),
  )
  function resolve(written: string, name: string, outer: string[]): AbiParameter {
    const [, base = '', lengths = ''] = /^(\w+)((?:\[\d*\])*)$/.exec(written) ?? []
    if (elementary.test(base)) return { name, type: base.replace(/^u?int$/, '$&256') + lengths }
    const fields = structs.get(base)
    if (fields === undefined || outer.includes(base))
      throw new CheatcodeError(
        `"${description}" is not a Solidity type, or structs such as "Order(uint256 id,address owner)"`,
      )
    const components = fields.split(',').map((field) => {
      const [type = '', fieldName = ''] = field.trim().split(/\s+/)
      return resolve(type, fieldName, [...outer, base])
    })
    return { name, type: `tuple${lengths}`, components }
  }
  const [first = description] = structs.keys()
  return resolve(first, '', [])
}

function fromJson(type: AbiParameter, value: Json | undefined, path: string): unknown {
  const element = elementOf(type)
  if (value === undefined) throw new CheatcodeError(`the JSON has nothing at "${path}"`)
  if (element && Array.isArray(value))
    return value.map((item, at) => fromJson(element, item, `${path}[${at}]`))
  if (type.type === 'tuple' && value instanceof Map)
    return fieldsOf(type).map((field) =>
      fromJson(field, value.get(field.name ?? ''), `${path}.${field.name}`),
    )
  if (elementary.test(type.type)) return convert(type.type, value, path)
  throw new CheatcodeError(`the JSON at "${path}" is not ${element ? 'a list' : 'an object'}`)
}

function parse(text: string, path: string, description: string, suffix = ''): Hex {
  const single = parseType(description)
  const type = { ...single, type: single.type + suffix }
  const value = fromJson(type, selectOne(text, path), path)
  try {
    return encodeAbiParameters([toPlainParameter(type)], [value])
  } catch {
    throw new CheatcodeError(
      `the JSON at "${path}" has a number or a list that is too large for its type`,
    )
  }
}

function toTypedJson(type: AbiParameter, value: unknown): Json {
  const element = elementOf(type)
  if (!Array.isArray(value)) {
    const wide = type.type.replace(/int\d+$/, 'int256')
    return toJson(wide, typeof value === 'number' ? BigInt(value) : value)
  }
  if (element) return value.map((item) => toTypedJson(element, item))
  return new Map(
    fieldsOf(type).map((field, at) => [field.name ?? '', toTypedJson(field, value[at])]),
  )
}

function serialize(description: string, encoded: Hex): Json {
  const type = parseType(description)
  let value: unknown
  try {
    value = decodeAbiParameters([toPlainParameter(type)], encoded)[0]
  } catch {
    throw new CheatcodeError(`vm.serializeJsonType: the bytes are not an encoded "${description}"`)
  }
  return toTypedJson(type, value)
}

/** The JSON cheatcodes that take a description of the type. */
export const typedJsonCheatcodes: Cheatcode[] = [
  cheatcode('parseJsonType(string,string) returns (bytes)', ([text, type]) =>
    parse(text, '$', type),
  ),
  cheatcode('parseJsonType(string,string,string) returns (bytes)', (args) => parse(...args)),
  cheatcode('parseJsonTypeArray(string,string,string) returns (bytes)', (args) =>
    parse(...args, '[]'),
  ),
  cheatcode('serializeJsonType(string,bytes) returns (string)', (args) =>
    printJson(serialize(...args)),
  ),
  cheatcode(
    'serializeJsonType(string,string,string,bytes) returns (string)',
    ([name, key, type, encoded], { cheats }) =>
      addToObject(cheats, name, key, serialize(type, encoded)),
  ),
]
