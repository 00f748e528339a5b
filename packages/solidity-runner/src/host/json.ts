import { type AbiParameter, encodeAbiParameters, pad } from 'viem'
import type { CheatState } from '../vm/CheatState.js'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'
import { type Json, JsonNumber, parseJsonText, printJson, selectJson } from './jsonText.js'
import { describeMisfit, parseValue, printValue, valueTypes } from './values.js'

function select(text: unknown, path: unknown): Json[] {
  const root = parseJsonText(String(text))
  if (root === undefined) throw new CheatcodeError('failed parsing JSON: the text is not valid')
  const found = selectJson(root, String(path))
  if (found) return found
  throw new CheatcodeError(`"${path}" is not a path into JSON, such as ".owners[0].name"`)
}

export function selectOne(text: unknown, path: unknown): Json {
  const [value, ...more] = select(text, path)
  if (value !== undefined && more.length === 0) return value
  throw new CheatcodeError(`path "${path}" must return exactly one JSON value`)
}

export function convert(type: string, value: Json, path: unknown): unknown {
  if (type.endsWith('[]') && Array.isArray(value))
    return value.map((item) => convert(type.slice(0, -2), item, path))
  const text = typeof value === 'string' ? value : printJson(value)
  const isSingle = !type.endsWith('[]') && !(value instanceof Map) && !Array.isArray(value)
  const parsed = isSingle ? parseValue(type, text) : undefined
  if (parsed !== undefined) return parsed
  throw new CheatcodeError(`failed parsing the JSON at "${path}" ${describeMisfit(type, text)}`)
}

const byKey = ([a]: [string, Json], [b]: [string, Json]) => (a < b ? -1 : 1)

/** The type that forge takes a value for. An object is a struct with its fields in order of name. */
function infer(value: Json, path: string): [type: AbiParameter, value: unknown] {
  if (value === null) return [{ type: 'bytes32' }, pad('0x')]
  if (value instanceof Map) {
    const fields = [...value].sort(byKey).map(([, field]) => infer(field, path))
    const components = fields.map(([type]) => type)
    return [{ type: 'tuple', components }, fields.map(([, field]) => field)]
  }
  if (Array.isArray(value)) {
    const items = value.map((item) => infer(item, path))
    const types = items.map(([type]) => type)
    // One negative number makes a list of numbers signed.
    const type = types.find(({ type }) => type === 'int256') ?? types[0] ?? { type: 'uint256' }
    return [{ ...type, type: `${type.type}[]` }, items.map(([, item]) => item)]
  }
  const type = inferValueType(value)
  return [{ type }, convert(type, value, path)]
}

function inferValueType(value: boolean | string | JsonNumber): string {
  if (typeof value === 'boolean') return 'bool'
  if (value instanceof JsonNumber) return value.text.startsWith('-') ? 'int256' : 'uint256'
  if (!/^0x([\da-f]{2})*$/i.test(value)) return 'string'
  return { 42: 'address', 66: 'bytes32' }[value.length] ?? 'bytes'
}

function encode(text: string, path: string): string {
  const found = select(text, path)
  if (found.length === 0) return '0x'
  const [type, value] = infer(found.length === 1 ? (found[0] as Json) : found, path)
  try {
    return encodeAbiParameters([type], [value])
  } catch {
    throw new CheatcodeError(`the JSON at "${path}" has a list whose items differ in type`)
  }
}

export function toJson(type: string, value: unknown): Json {
  if (Array.isArray(value)) return value.map((item) => toJson(type.slice(0, -2), item))
  // A number of more than 64 bits is written as a string.
  const wrap = type === 'int256' ? BigInt.asIntN : BigInt.asUintN
  if (typeof value === 'bigint' && wrap(64, value) === value) return new JsonNumber(String(value))
  if (typeof value === 'boolean') return value
  // A string that holds an object is how one object is put inside another.
  const nested = type === 'string' ? parseJsonText(String(value)) : undefined
  return nested instanceof Map ? nested : printValue(type, value)
}

/** Adds to the object that is kept under `name`, and prints it. */
export function addToObject(cheats: CheatState, name: string, key: string, value: Json): string {
  const object = new Map(cheats.jsonObjects.get(name)).set(key, value)
  cheats.jsonObjects = new Map(cheats.jsonObjects).set(name, object)
  return printJson(new Map([...object].sort(byKey)))
}

function codecsOf([word, single]: [string, string]): Cheatcode[] {
  return [single, `${single}[]`].flatMap((type) => [
    cheatcode(
      `parseJson${word}${type === single ? '' : 'Array'}(string,string) returns (${type})` as string,
      ([text, path]) => convert(type, selectOne(text, path), path),
    ),
    cheatcode(
      `serialize${word}(string,string,${type}) returns (string)` as string,
      ([name, key, value], { cheats }) =>
        addToObject(cheats, String(name), String(key), toJson(type, value)),
    ),
  ])
}

const exists = ([text, path]: readonly [string, string]) => select(text, path).length > 0

export const jsonCheatcodes: Cheatcode[] = [
  ...Object.entries(valueTypes).flatMap(codecsOf),
  cheatcode('serializeJson(string,string) returns (string)', ([name, text], { cheats }) => {
    const object = parseJsonText(text)
    if (!(object instanceof Map))
      throw new CheatcodeError('vm.serializeJson: the text is not a JSON object')
    cheats.jsonObjects = new Map(cheats.jsonObjects).set(name, object)
    return text
  }),
  cheatcode(
    'serializeUintToHex(string,string,uint256) returns (string)',
    ([name, key, value], { cheats }) => addToObject(cheats, name, key, `0x${value.toString(16)}`),
  ),
  cheatcode('keyExists(string,string) returns (bool)', exists),
  cheatcode('keyExistsJson(string,string) returns (bool)', exists),
  cheatcode('parseJson(string) returns (bytes)', ([text]) => encode(text, '$')),
  cheatcode('parseJson(string,string) returns (bytes)', ([text, path]) => encode(text, path)),
  cheatcode('parseJsonKeys(string,string) returns (string[])', ([text, path]) => {
    const value = selectOne(text, path)
    if (value instanceof Map) return [...value.keys()]
    throw new CheatcodeError(`JSON value at "${path}" is not an object`)
  }),
]
