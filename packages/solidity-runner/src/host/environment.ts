import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'
import { describeMisfit, parseValue, valueTypes } from './values.js'

function lookUp(name: unknown): string | undefined {
  return Object.hasOwn(process.env, String(name)) ? process.env[String(name)] : undefined
}

/** With a delimiter, the variable is a list. No error quotes its value. */
function read(cheat: string, type: string, name: unknown, delimiter?: unknown): unknown {
  const text = lookUp(name)
  if (text === undefined)
    throw new CheatcodeError(`vm.${cheat}: environment variable "${name}" not found`)
  function parse(item: string): unknown {
    const value = parseValue(type, item)
    if (value !== undefined) return value
    throw new CheatcodeError(`vm.${cheat}: failed parsing $${name} ${describeMisfit(type, item)}`)
  }
  if (delimiter === undefined) return parse(text)
  return text === '' ? [] : text.split(String(delimiter)).map((item) => parse(item.trim()))
}

/** As in forge, a value that does not parse counts as missing. */
function readOr(type: string, otherwise: unknown, name: unknown, delimiter?: unknown): unknown {
  try {
    return read('envOr', type, name, delimiter)
  } catch {
    return otherwise
  }
}

function readersOf([word, type]: [string, string]): Cheatcode[] {
  const cheat = `env${word}`
  return [
    cheatcode(`${cheat}(string) returns (${type})` as string, ([name]) => read(cheat, type, name)),
    cheatcode(`${cheat}(string,string) returns (${type}[])` as string, ([name, delimiter]) =>
      read(cheat, type, name, delimiter),
    ),
    cheatcode(`envOr(string,${type}) returns (${type})` as string, ([name, otherwise]) =>
      readOr(type, otherwise, name),
    ),
    cheatcode(
      `envOr(string,string,${type}[]) returns (${type}[])` as string,
      ([name, delimiter, otherwise]) => readOr(type, otherwise, name, delimiter),
    ),
  ]
}

export const environmentCheatcodes: Cheatcode[] = [
  ...Object.entries(valueTypes).flatMap(readersOf),
  cheatcode('envExists(string) returns (bool)', ([name]) => lookUp(name) !== undefined),
  cheatcode('setEnv(string,string)', ([name, value]) => {
    if (!/^[^=\0]+$/.test(name) || value.includes('\0'))
      throw new CheatcodeError('vm.setEnv: a name must not be empty, or hold "=" or a zero byte')
    process.env[name] = value
  }),
]
