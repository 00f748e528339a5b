import { dirname, resolve } from 'node:path'
import { parse, TomlError } from 'smol-toml'
import { type CompileError, fileError } from '../diagnostics.js'
import { isFile, sourceName } from '../sources/locate.js'
import { readText } from '../sources/readText.js'

export const configFile = 'foundry.toml'

export type Table = Record<string, unknown>

/** The settings of one profile, over those of the default profile. */
export type Profile = {
  settings: Table
  /** The names of all the file's profiles. */
  names: string[]
  /** An error at the line of a setting. */
  errorAt: (key: string, message: string) => CompileError
}

function isTable(value: unknown): value is Table {
  const isObject = typeof value === 'object' && value !== null
  return isObject && !Array.isArray(value) && !(value instanceof Date)
}

function merge(base: Table, over: Table): Table {
  const merged = Object.entries(over).map(([key, value]) => {
    const under = base[key]
    return [key, isTable(under) && isTable(value) ? merge(under, value) : value]
  })
  return { ...base, ...Object.fromEntries(merged) }
}

/** Foundry takes `via-ir` and `viaIR` for `via_ir`. */
function toSnakeCase(table: Table): Table {
  const rename = (key: string) => key.replace(/-|(?<=[a-z])(?=[A-Z])/g, '_').toLowerCase()
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [rename(key), value]))
}

/** Text copied from a web page brings these. They look like a space, or like nothing. */
const invisible = /(?! )[\p{Zs}\p{Cf}]/u

/** The error for an invisible character that stands outside the strings and comment of a line. */
function findInvisible(text: string, name: string, lineNumber: number): CompileError | undefined {
  const lines = text.split('\n').slice(0, lineNumber)
  const line = lines.pop() ?? ''
  const bare = line.replace(/"(?:\\.|[^"\\])*"|'[^']*'|#.*/g, (part) => ' '.repeat(part.length))
  const found = invisible.exec(bare)
  if (!found) return undefined
  const point = found[0].codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')
  const kind = /[\u00a0\u2007\u202f]/.test(found[0]) ? 'a no-break space' : 'an invisible character'
  const message = `This is not valid TOML: here is ${kind} (U+${point}). Delete it, or type a plain space in its place.`
  const before = [...lines, line.slice(0, found.index)].join('\n')
  return fileError(name, 'config', message, { text, before })
}

function parseFile(text: string, name: string): Table {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' })
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const lines = text.split('\n').slice(0, error.line)
    const before = [...lines.slice(0, -1), lines.at(-1)?.slice(0, error.column - 1)].join('\n')
    const reason = error.message.split('\n')[0]?.replace('Invalid TOML document: ', '')
    throw (
      findInvisible(text, name, error.line) ??
      fileError(name, 'config', `This is not valid TOML: ${reason}.`, { text, before })
    )
  }
}

/** Reads a profile from the `foundry.toml` at `path`. `root` is what errors name the file from. */
export function readProfile(
  path: string,
  profile: string,
  options: { root: string; onRead: (path: string) => void; isBase?: boolean },
): Profile {
  const name = sourceName(options.root, path)
  const text = readText(path, name)
  function errorAt(key: string, message: string): CompileError {
    const spellings = key.replace(/\W/g, '\\$&').replaceAll('_', '[-_]?')
    const start = text.search(new RegExp(`(?<=^[ \\t]*)${spellings}\\s*=`, 'im'))
    return fileError(name, 'config', message, {
      text: start < 0 ? '' : text,
      before: text.slice(0, Math.max(start, 0)),
    })
  }

  const { profile: declared = {}, ...sections } = parseFile(text, name)
  const tables = Object.entries({ ...sections, profile: declared })
  const stray = [...tables, ...Object.entries(isTable(declared) ? declared : {})].find(
    ([, value]) => !isTable(value),
  )
  if (stray)
    throw errorAt(stray[0], `"${stray[0]}" is in no profile. Put it under [profile.default].`)
  const profiles = new Map(
    Object.entries(isTable(declared) ? declared : {}).map(([key, value]) => [
      key.toLowerCase(),
      value,
    ]),
  )
  const settingsOf = (key: string): Table => {
    // Before there was [profile.ci], a profile was written [ci].
    const table = profiles.get(key) ?? sections[key]
    return isTable(table) ? toSnakeCase(table) : {}
  }
  // A section such as [fuzz] belongs to the default profile.
  const settings = [sections, settingsOf('default'), settingsOf(profile)].reduce(merge)
  const names = [
    ...new Set(['default', ...profiles.keys(), ...(profile in sections ? [profile] : [])]),
  ]

  const base = isTable(settings.extends) ? settings.extends.path : settings.extends
  if (base === undefined) return { settings, names, errorAt }
  const basePath = resolve(dirname(path), String(base))
  options.onRead(basePath)
  if (options.isBase) throw errorAt('extends', 'A file that is extended cannot extend another.')
  if (!isFile(basePath)) throw errorAt('extends', `There is no file "${base}". Check the path.`)
  const inherited = readProfile(basePath, profile, { ...options, isBase: true }).settings
  const merged = merge(inherited, settings)
  const joinsLists = !isTable(settings.extends) || settings.extends.strategy !== 'replace-arrays'
  for (const [key, list] of Object.entries(joinsLists ? inherited : {}))
    if (Array.isArray(list) && Array.isArray(settings[key]))
      merged[key] = [...list, ...settings[key]]
  return { settings: merged, names, errorAt }
}
