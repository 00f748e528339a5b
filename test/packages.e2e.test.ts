import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { root } from '../scripts/setup.mjs'
import { packages, readManifest } from '../scripts/workspace.mjs'
import { run } from './support/processes.js'

describe.each(packages)('$manifest.name', ({ folder, manifest }) => {
  test('passes publint and attw', async () => {
    expect(await run('npx publint --strict', folder)).toContain('All good')
    await run('npx attw --pack --profile esm-only --no-definitely-typed', folder)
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

  test('ships code that imports no workspace package', async () => {
    await run('node scripts/assemble.mjs', root)
    await run('npx publint --strict', root)
    const script = "console.log(Object.keys(await import('shieldkit/react/testing')))"
    expect(await run(`node --input-type=module --eval "${script}"`, root)).toContain(
      'createTestChain',
    )
    const left = await run(
      String.raw`grep -rE "^[^*]*(from|import) ?\(?['\"]@shieldkit/" dist --include=*.js --include=*.ts || true`,
      root,
    )
    expect(left).toBe('')
  })
})
