import { join, resolve } from 'node:path'
import { type Diagnostic, diagnose } from '../diagnostics.js'
import { isFile } from '../sources/locate.js'
import { UsageError } from '../UsageError.js'
import { defaultFolders } from './defaultFolders.js'
import { configFile, type Profile, readProfile, type Table } from './readProfile.js'
import { resolveRemappings } from './resolveRemappings.js'

/** A Foundry project's settings. Paths are as written: relative to the root, unless absolute. */
export type FoundryConfig = {
  profile: string
  src: string
  test: string
  script: string
  out: string
  libs: string[]
  /** Those of `remappings.txt` and `foundry.toml`, and those inferred from `libs`. */
  remappings: string[]
  optimizer: { enabled: boolean; runs: number }
  viaIR: boolean
  /** The whole profile as parsed, with `fuzz`, `invariant` and so on. A large integer is a bigint. */
  settings: Table
  warnings: Diagnostic[]
}

type Kind<Value> = { name: string; is: (value: unknown) => value is Value }

const path: Kind<string> = {
  name: 'a path in quotes',
  is: (value): value is string => typeof value === 'string',
}
const list: Kind<string[]> = {
  name: 'a list of strings',
  is: (value): value is string[] => Array.isArray(value) && value.every(path.is),
}
const flag: Kind<boolean> = {
  name: 'true or false',
  is: (value): value is boolean => typeof value === 'boolean',
}
const runs: Kind<number> = {
  name: 'a whole number from 0 to 4294967295',
  is: (value): value is number => typeof value === 'number' && value >>> 0 === value,
}

function fromEnvironment<Value>(variable: string, text: string, kind: Kind<Value>): Value {
  const items = /^\[(.*)\]$/.exec(text)?.[1]?.split(',')
  const readings: unknown[] = [
    text,
    /^\d+$/.test(text) ? Number(text) : undefined,
    { true: true, 1: true, false: false, 0: false }[text],
    items?.map((item) => item.trim().replace(/^"|"$/g, '')).filter(Boolean) ?? text.split('\n'),
  ]
  const value = readings.find(kind.is)
  if (value === undefined) throw new UsageError(`${variable} must be ${kind.name}, not "${text}".`)
  return value
}

/** A setting of the profile, unless a variable such as `FOUNDRY_OUT` overrides it. */
function read<Value>(profile: Profile, key: string, kind: Kind<Value>): Value | undefined {
  const variable = `FOUNDRY_${key.toUpperCase()}`
  const text = process.env[variable]
  if (text) return fromEnvironment(variable, text, kind)
  const value = profile.settings[key]
  if (value === undefined || kind.is(value)) return value
  throw profile.errorAt(key, `${key} must be ${kind.name}.`)
}

/**
 * Reads the `foundry.toml` in `root`, if there is one, with forge's defaults. `onRead` is called with
 * each other file and folder that the result depends on.
 */
export function readFoundryConfig(
  folder: string,
  chosen?: string,
  onRead: (path: string) => void = () => {},
): FoundryConfig | undefined {
  const root = resolve(folder)
  if (!isFile(join(root, configFile))) return undefined
  const wanted = (chosen ?? (process.env.FOUNDRY_PROFILE || 'default')).toLowerCase()
  const profile = readProfile(join(root, configFile), wanted, { root, onRead })
  const isKnown = profile.names.includes(wanted)
  const unknown = `There is no profile "${wanted}" in ${configFile}, which has ${profile.names.join(', ')}.`
  // The variable may be set for other projects too, so forge lets it pass.
  if (!isKnown && chosen !== undefined) throw new UsageError(unknown)
  const message = `${unknown} FOUNDRY_PROFILE is ignored.`
  const warning = diagnose(
    { severity: 'warning', code: 'config', message },
    { name: configFile, text: '' },
    0,
  )

  const defaults = defaultFolders(root)
  const folders = {
    src: read(profile, 'src', path) ?? defaults.src,
    test: read(profile, 'test', path) ?? defaults.test,
    script: read(profile, 'script', path) ?? defaults.script,
    libs: read(profile, 'libs', list) ?? defaults.libs,
  }
  const optimizerRuns = read(profile, 'optimizer_runs', runs)
  return {
    profile: isKnown ? wanted : 'default',
    ...folders,
    out: read(profile, 'out', path) ?? defaults.out,
    remappings: resolveRemappings(root, {
      ...folders,
      listed: read(profile, 'remappings', list) ?? [],
      infers: read(profile, 'auto_detect_remappings', flag) ?? true,
      errorAt: profile.errorAt,
      onRead,
    }),
    optimizer: {
      enabled: read(profile, 'optimizer', flag) ?? Boolean(optimizerRuns),
      runs: optimizerRuns ?? 200,
    },
    viaIR: read(profile, 'via_ir', flag) ?? false,
    settings: profile.settings,
    warnings: isKnown ? [] : [warning],
  }
}
