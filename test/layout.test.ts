import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { describe, expect, test } from 'vitest'
import { root } from '../scripts/setup.mjs'
import { isTest, listFiles, packages, sourceCondition } from '../scripts/workspace.mjs'

const named = (paths) => paths.map((path) => relative(root, path))

/** The usual signs that a test starts Chromium or anvil, or reads what a build wrote. */
const endToEnd =
  /playwright-core|\/chromium\.js'|[aA]nvil(Path|Binary)|\b(find|start)Anvil|\.\.\/(dist|bin)\b/

function findMisnamed(folder) {
  const quick = listFiles(folder).filter((path) => /(?<!\.e2e)\.test\.tsx?$/.test(path))
  return named(
    quick.filter(
      (path) => path !== import.meta.filename && endToEnd.test(readFileSync(path, 'utf8')),
    ),
  )
}

describe.each(packages)('$name', ({ folder, manifest }) => {
  test('keeps its tests in src', () => {
    const outside = ['test', 'bench', 'bin', 'scripts', 'contracts'].flatMap((name) =>
      listFiles(join(folder, name)),
    )
    expect(named(outside.filter(isTest))).toEqual([])
    expect(listFiles(join(folder, 'src')).some(isTest)).toBe(true)
  })

  test('names its end-to-end tests *.e2e.test.ts', () => {
    expect(findMisnamed(join(folder, 'src'))).toEqual([])
  })

  test("names each entry's source first", () => {
    for (const target of Object.values(manifest.exports ?? {}).filter((each) => each.default)) {
      const source = target.default.replace('./dist', './src').replace(/\.js$/, '.ts')
      expect(Object.entries(target)[0]).toEqual([sourceCondition, source])
    }
  })
})

test('the root names its end-to-end tests *.e2e.test.ts', () => {
  expect(findMisnamed(join(root, 'test'))).toEqual([])
})
