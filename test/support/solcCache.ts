// Keeps solc's answers on disk, for all test files and later runs. The key is solc's version and
// its whole input, so our own compiler still runs in full and an entry can never be out of date.
import { createHash, randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire, Module } from 'node:module'
import { join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'

const require = createRequire(import.meta.url)
const folder = join(import.meta.dirname, '../../.cache/solc', require('solc/package.json').version)
const entry = require.resolve('solc')

let solc: Record<string | symbol, (...args: unknown[]) => string> | undefined
function loadSolc() {
  solc ??= require('solc/wrapper')(require('solc/soljson.js'))
  return solc
}

function compile(input: string, callbacks?: unknown): string {
  // An import callback brings in sources that the key does not cover.
  if (callbacks) return loadSolc().compile(input, callbacks)
  const path = join(folder, `${createHash('sha256').update(input).digest('hex')}.json.gz`)
  if (existsSync(path)) return gunzipSync(readFileSync(path)).toString()
  const output = loadSolc().compile(input)
  const draft = `${path}.${randomUUID()}`
  mkdirSync(folder, { recursive: true })
  writeFileSync(draft, gzipSync(output, { level: 1 }))
  renameSync(draft, path)
  return output
}

export function setup(): void {
  // The compiler's threads load this file too.
  process.env.SHIELDKIT_THREAD_SETUP = import.meta.url
  require.cache[entry] ??= Object.assign(new Module(entry), {
    loaded: true,
    exports: new Proxy({ compile }, { get: (own, key) => own[key] ?? loadSolc()[key] }),
  })
}

// As a setup file it is only imported. As a global setup it must export `setup`.
setup()
