import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { findLayerViolations, readImports } from '../../../test/support/imports.js'

const { graph, cycles } = readImports(import.meta.dirname)
const entries = ['decode.ts', 'internal.ts', 'node.ts']
const engine = [...graph.keys()].filter((file) => !file.includes('/') && !entries.includes(file))

/** From the lowest to the highest. A file may import from its own layer and from those before it. */
const layers = [
  ['utils/', 'crypto/', 'generated/'],
  ['state/'],
  [...engine, 'instructions/', 'precompiles/'],
  ['seismic/', 'trace/'],
  entries,
]

test('imports form no cycle, and none goes up the layers', () => {
  expect(engine).toContain('machine.ts')
  expect(cycles).toEqual([])
  expect(findLayerViolations(graph, layers)).toEqual([])
})

test('the entry that browsers use needs neither Node nor WebAssembly', () => {
  const reached = new Set(['internal.ts'])
  for (const file of reached) for (const next of graph.get(file) ?? []) reached.add(next)
  expect(reached).toContain('crypto/keccak.ts')
  const read = (file: string) => readFileSync(join(import.meta.dirname, file), 'utf8')
  expect([...reached].filter((file) => /'(node:|hash-wasm)/.test(read(file)))).toEqual([])
})
