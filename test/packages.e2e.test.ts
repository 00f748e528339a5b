import { existsSync, readFileSync } from 'node:fs'
import { SourceMap } from 'node:module'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { root } from '../scripts/setup.mjs'
import { stage } from '../scripts/stage.mjs'
import {
  isTest,
  listFiles,
  packages,
  readManifest,
  sourceCondition,
} from '../scripts/workspace.mjs'
import { findBrokenLinks } from './support/markdown.js'
import { run, temporaryFolder } from './support/processes.js'

const read = (path) => readFileSync(path, 'utf8')

/** Packs a folder, and unpacks the tarball outside the checkout. */
async function packAndUnpack(source) {
  const folder = temporaryFolder()
  await run(`npm pack "${source}" --ignore-scripts && tar -xzf *.tgz`, folder)
  return join(folder, 'package')
}

/** Each compiled file has a map, which leads to a shipped source and to the right line of it. */
function checkSourceMaps(files) {
  // The node's two bundles are mostly its dependencies' code, and have no maps.
  const compiled = files.filter((path) =>
    /\/dist\/(?!.*bundle\/|[^/]+\/bin\/).*\.(js|d\.ts)$/.test(path),
  )
  let followed = 0
  for (const path of compiled) {
    const text = read(path)
    const url = /^\/\/# sourceMappingURL=(.+)/m.exec(text)?.[1]
    expect(url, path).toBeDefined()
    const map = JSON.parse(read(join(dirname(path), url)))
    const source = read(join(dirname(path), map.sources[0])).split('\n')
    for (const [line, code] of text.split('\n').entries()) {
      const found = /^export (?:async |declare )?function (\w+)/.exec(code)
      if (!found) continue
      const { generatedLine, originalLine } = new SourceMap(map).findEntry(
        line,
        found[0].length - 1,
      )
      // A line inside a template literal, as in generated code's text, has no entry of its own.
      if (generatedLine !== line) continue
      expect(source[originalLine], path).toContain(found[1])
      followed++
    }
  }
  expect(followed).toBeGreaterThan(0)
}

function checkContents(folder) {
  const files = listFiles(folder)
  checkSourceMaps(files)
  expect(files).toContain(join(folder, 'README.md'))
  for (const page of files.filter((path) => path.endsWith('.md')))
    expect(findBrokenLinks(page), page).toEqual([])
  expect(files.filter(isTest)).toEqual([])
  expect(read(join(folder, 'package.json'))).not.toContain(sourceCondition)
}

describe.each(packages)('$manifest.name', ({ folder, manifest }) => {
  test('ships source maps and links that work, and passes publint and attw', async () => {
    const staged = temporaryFolder()
    stage({ folder, manifest }, staged)
    const unpacked = await packAndUnpack(staged)
    checkContents(unpacked)
    const tarball = listFiles(dirname(unpacked)).find((path) => path.endsWith('.tgz'))
    expect(await run(`npx publint --strict "${tarball}"`, root)).toContain('All good')
    // A stylesheet has no types.
    const flags = '--profile esm-only --no-definitely-typed --exclude-entrypoints ui/styles.css'
    await run(`npx attw "${tarball}" ${flags}`, root)
  })

  test('has a README and a licence, and needs no install script', () => {
    expect(['README.md', 'LICENSE'].filter((name) => !existsSync(join(folder, name)))).toEqual([])
    expect(Object.keys(manifest.scripts).filter((name) => /install|prepare/.test(name))).toEqual([])
  })
})

describe('the root package', () => {
  const manifest = readManifest(root)
  const inDist = (name, path) => `./dist/${name}/${path.replace(/^\.\//, '')}`
  const gather = (field, convert) =>
    Object.fromEntries(
      packages.flatMap((each) =>
        Object.entries(each.manifest[field] ?? {}).flatMap((entry) => convert(each.name, ...entry)),
      ),
    )

  test('has every entry and command of the packages', () => {
    const exports = gather('exports', (name, subpath, target) =>
      subpath === './package.json'
        ? []
        : [[`./${name}${subpath.slice(1)}`, inDist(name, target.default ?? target)]],
    )
    expect(manifest.exports).toEqual({ ...exports, './package.json': './package.json' })
    expect(manifest.bin).toEqual(
      gather('bin', (name, command, path) => [[command, inDist(name, path).slice(2)]]),
    )
  })

  test.each(['dependencies', 'peerDependencies'])('has their %s', (field) => {
    const outside = (_, name, range) => (name.startsWith('@shieldkit/') ? [] : [[name, range]])
    expect(manifest[field]).toEqual(gather(field, outside))
  })

  test('ships source maps, links that work, and code that imports no workspace package', async () => {
    await run('node scripts/assemble.mjs', root)
    checkContents(await packAndUnpack(root))
    await run('npx publint --strict', root)
    const script = "console.log(Object.keys(await import('shieldkit/react/testing')))"
    expect(await run(`node --input-type=module --eval "${script}"`, root)).toContain(
      'createTestChain',
    )
    const left = await run(
      String.raw`grep -rE "^[^*]*(from|import) ?\(?['\"]@shieldkit/" dist --include=*.js --include=*.ts --exclude-dir=templates || true`,
      root,
    )
    expect(left).toBe('')
  })
})
