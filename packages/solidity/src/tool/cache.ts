import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Job } from '../job.js'
import type { CompileResult } from '../types.js'

export const cacheFile = '.shieldkit-solc-cache.json'

const version = 1

/** The last build of an output folder. `files` are those that it wrote there. */
export type Cache = { key: string; result: CompileResult; files: string[] }

/** Changes with solc's version and with our own code, whatever the package's version says. */
function compilerFingerprint(): string[] {
  const folder = fileURLToPath(new URL('..', import.meta.url))
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /(?<!\.d|\.test)\.[jt]s$/.test(name),
  )
  const solc: { version: string } = createRequire(import.meta.url)('solc/package.json')
  return [solc.version, ...files.sort().map((name) => readFileSync(join(folder, name), 'latin1'))]
}

export function cacheKey({ sources, settings }: Job): string {
  const texts = sources.all.map((source) => [
    source.name,
    source.text,
    sources.own.includes(source),
  ])
  return createHash('sha256')
    .update(JSON.stringify([compilerFingerprint(), settings, texts]))
    .digest('hex')
}

/** A cache that is missing, damaged or of another version counts as none. */
export function readCache(out: string): Cache | undefined {
  try {
    const stored = JSON.parse(readFileSync(join(out, cacheFile), 'utf8'))
    const isWhole = stored.result.contracts && stored.result.warnings && Array.isArray(stored.files)
    return stored.version === version && isWhole ? stored : undefined
  } catch {
    return undefined
  }
}

export function formatCache(cache: Cache): string {
  return JSON.stringify({ version, ...cache })
}
