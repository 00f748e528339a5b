import { readdirSync, readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { findLayerViolations, readImports } from '../../../test/support/imports.js'
import * as main from './index.js'
import * as protocol from './protocol/index.js'
import * as ten from './ten/index.js'

const folder = fileURLToPath(new URL('.', import.meta.url))
const { graph, cycles } = readImports(folder)
const sources = readdirSync(folder, { recursive: true }).filter((file) => /^[^.]+\.ts$/.test(file))
const read = (file) => readFileSync(folder + file, 'utf8')

const layers = (network) => [
  ['utils/'],
  ['errors/'],
  ['protocol/'],
  ['networks/'],
  ['endpoint/'],
  ['logs/', 'wallet/'],
  ['transactions/'],
  ['actions/'],
  [network],
  ['seismic/', 'ten/'].filter((other) => other !== network),
  ['clients/', 'errorTypes.ts'],
  ['signIn/'],
  ['playAccount/'],
  ['index.ts', 'internal.ts'],
  ['compat/'],
]

test.each(['seismic/', 'ten/'])('imports run down, and %s never imports its twin', (network) => {
  expect(cycles).toEqual([])
  expect(findLayerViolations(graph, layers(network))).toEqual([])
})

test('each public function is in a file of its name', () => {
  const files = new Set(sources.map((file) => basename(file, '.ts')))
  const functions = [main, protocol, ten]
    .flatMap(Object.values)
    .filter((value) => typeof value === 'function' && !(value.prototype instanceof Error))
  expect(functions.length).toBeGreaterThan(70)
  expect(functions.map(({ name }) => name).filter((name) => !files.has(name))).toEqual([])
})

test('only one file holds state of its own, and no file is loaded on demand', () => {
  const holdsState = /^(export )?(let |const [^=]*= (\/\*.*\*\/ )?new (Weak)?(Map|Set)\b)/m
  expect(sources.filter((file) => holdsState.test(read(file)))).toEqual(['endpoint/state.ts'])
  expect(sources.filter((file) => /\bimport\(/.test(read(file)))).toEqual([])
})
