import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Compiled } from '../compilePlain.js'
import type { Job } from '../job.js'
import { type Source, withImports } from '../sources/collectSources.js'
import { writeIfChanged } from './writeOutput.js'

const cacheFile = '.shieldkit-solc-cache.json'

const version = 2

/** An entry is new until a build has written it to the output. */
type Entry = Compiled & {
  key: string
  /** For a test: the key that its sources have without the functions that it only calls. */
  detachedKey?: string | undefined
  isNew: boolean
}

export type Cache = {
  /** What each source compiled to, by its name, with a hash of all that this depended on. */
  entries: Map<string, Entry>
  /** The files that the last good build wrote to the output folder. */
  files: string[]
}

function hash(value: unknown): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value)
  return createHash('sha256').update(text).digest('hex')
}

let fingerprint: string | undefined

/** Changes with solc's version and with our own code, whatever the package's version says. */
function compilerFingerprint(): string {
  if (fingerprint) return fingerprint
  const folder = fileURLToPath(new URL('..', import.meta.url))
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /(?<!\.d|\.test)\.[jt]s$/.test(name),
  )
  const solc: { version: string } = createRequire(import.meta.url)('solc/package.json')
  const code = files.sort().map((name) => readFileSync(join(folder, name), 'latin1'))
  fingerprint = hash([solc.version, ...code])
  return fingerprint
}

/** Gives the key of a file's entry: a hash of the compiler, the settings, the file and its imports. */
export function createKeys({ sources, settings }: Job): (file: Source) => string {
  const hashes = new Map(sources.all.map((source) => [source, hash(source.text)]))
  const common = hash([compilerFingerprint(), settings])
  const describe = (source: Source) => [
    source.name,
    hashes.get(source) ?? hash(source.text),
    source.importEdits,
  ]
  return (file) => hash([common, withImports([file]).map(describe)])
}

/**
 * A cache that is missing, damaged or of a later version counts as empty. Version 1 held one result
 * for the whole build, so only its list of files is of use.
 */
export function readCache(out: string): Cache {
  try {
    const stored = JSON.parse(readFileSync(join(out, cacheFile), 'utf8'))
    const files = stored.files.filter((file: unknown) => typeof file === 'string')
    if (stored.version === 1) return { entries: new Map(), files }
    if (stored.version === version && stored.checksum === hash(stored.entries))
      return { entries: new Map(stored.entries), files }
  } catch {}
  return { entries: new Map(), files: [] }
}

export function writeCache(out: string, { entries, files }: Cache): void {
  const list = JSON.stringify([...entries].sort(([a], [b]) => (a < b ? -1 : 1)))
  const head = JSON.stringify({ version, files, checksum: hash(list) })
  writeIfChanged(join(out, cacheFile), `${head.slice(0, -1)},"entries":${list}}`)
}
