import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { findLayerViolations, readImports } from './support/imports.js'

function read(files: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), 'shieldkit-imports-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const [name, source] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), source)
  }
  return readImports(folder)
}

test.each([
  "import type {\n  A,\n} from '../a.js'",
  "export * from '../a.js'",
  "import '../a.js'",
  "const url = 'http://localhost'; await import('../a.js')",
])('%j closes a cycle', (source) => {
  const { cycles } = read({ 'a.ts': "import { b } from './low/b.js'", 'low/b.tsx': source })
  expect(cycles).toEqual([['a.ts', 'low/b.tsx', 'a.ts']])
})

test('comments, packages and test files are left out', () => {
  const { graph } = read({
    'a.ts': "// import './a.js'\n/** import './a.js' */\nimport 'viem'",
    'a.test.ts': "import './a.js'",
  })
  expect([...graph]).toEqual([['a.ts', []]])
})

test('an upward import and a file in no layer are reported', () => {
  const { graph } = read({
    'low/a.ts': "import './top.js'",
    'low/top.ts': "import './a.js'",
    'stray.ts': '',
  })
  expect(findLayerViolations(graph, [['low/'], ['low/top.ts']])).toEqual([
    'low/a.ts imports low/top.ts',
    'stray.ts is in no layer',
  ])
})
