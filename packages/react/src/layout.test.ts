// @vitest-environment node
import { readFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { findLayerViolations, readImports } from '../../../test/support/imports.js'

const folder = fileURLToPath(new URL('./', import.meta.url))
const { graph, cycles } = readImports(folder)
const read = (file: string) => readFileSync(folder + file, 'utf8')
const findFiles = (pattern: RegExp) => [...graph.keys()].filter((file) => pattern.test(read(file)))

test('imports run one way', () => {
  const layers = [
    ['abiTypes.ts', 'errors.ts', 'errorTypes.ts', 'utils/'],
    ['burner/'],
    ['query/'],
    ['provider/'],
    ['signIn/', 'write/'],
    ['hookHelpers/'],
    ['hooks/'],
    ['token/'],
    ['token/hooks/'],
    ['seismicReact.ts', 'index.ts'],
    ['compat/', 'playwright/', 'devtools/', 'rainbowkit/', 'testing/', 'ui/'],
    ['storybook/'],
  ]
  expect(cycles).toEqual([])
  expect(findLayerViolations(graph, layers)).toEqual([])
})

test('other packages are used only through their public entries', () => {
  expect(findFiles(/['"]@shieldkit\/viem-shielded['"]/).length).toBeGreaterThan(20)
  expect(findFiles(/['"][^'"\s]*\/internal\b/)).toEqual([])
})

test('the components stand on the public hooks alone', () => {
  const imported = [...graph].flatMap(([file, imports]) => (file.startsWith('ui/') ? imports : []))
  expect(new Set(imported.filter((file) => !file.startsWith('ui/')))).toEqual(new Set(['index.ts']))
})

test('the hooks folders hold only public hooks', () => {
  const hooks = [...graph.keys()].filter((file) => basename(dirname(file)) === 'hooks')
  expect(hooks.length).toBeGreaterThan(15)
  expect(hooks.filter((file) => !graph.get('index.ts')?.includes(file))).toEqual([])
})

test('outside the test tools, no module keeps a collection of its own', () => {
  const files = findFiles(/^(export )?const [^=]*= (\/\*.*\*\/ )?new (Weak)?(Map|Set)\b/m)
  expect(files.filter((file) => !/^(testing|storybook)\//.test(file))).toEqual([])
})
