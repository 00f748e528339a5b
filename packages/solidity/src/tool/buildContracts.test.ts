import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { header, safe } from '../../test/support/chain.js'
import { createProject } from '../../test/support/project.js'
import { buildContracts, watchContracts } from '../index.js'

const patience = { timeout: 50_000 }

test('the cache follows imports and settings, and survives damage', async () => {
  const { root, write } = createProject({
    'src/A.sol': `${header}import "lib/B.sol"; interface A is B {}`,
    'node_modules/lib/B.sol': `${header}interface B {}`,
  })
  const isCached = async (options) =>
    (await buildContracts({ root, inputs: ['src'], out: 'out', ...options })).cached
  expect([await isCached(), await isCached()]).toEqual([false, true])
  write('node_modules/lib/B.sol', `${header}interface B { function f(sbool) external; }`)
  expect([await isCached(), await isCached(), await isCached({ optimizer: true })]).toEqual([
    false,
    true,
    false,
  ])
  write('out/.shieldkit-solc-cache.json', '{"version":1')
  expect([await isCached(), await isCached()]).toEqual([false, true])
})

test('old artifacts go, and awkward names still give a module that loads', async () => {
  const same = `${header}interface Same {}`
  const { root, write } = createProject({
    'src/Old.sol': `${header}interface Old {}`,
    'src/a/X.sol': same,
    'src/b/X.sol': `${same} interface class {}`,
  })
  await buildContracts({ root, inputs: ['src'], out: 'out' })
  write('out/mine.json', '{}')
  rmSync(join(root, 'src/Old.sol'))
  await buildContracts({ root, inputs: ['src'], out: 'out' })
  const exists = (name) => existsSync(join(root, 'out', name))
  expect(
    ['Old.sol', 'mine.json', 'src/a/X.sol/Same.json', 'src/b/X.sol/Same.json'].map(exists),
  ).toEqual([false, true, true, true])
  expect(Object.keys(await import(join(root, 'out/index.ts'))).sort()).toEqual([
    'class_',
    'src_a_X_Same',
    'src_b_X_Same',
  ])
})

test('watching survives an error, and keeps the last good output meanwhile', async () => {
  const { root, write } = createProject({ 'src/Safe.sol': safe() })
  const events = []
  const watcher = watchContracts({
    root,
    inputs: ['src'],
    out: 'out',
    onBuild: ({ contracts }) =>
      events.push(
        Object.values(contracts)
          .flatMap(({ methodIdentifiers }) => Object.keys(methodIdentifiers))
          .join(),
      ),
    onError: (error) => events.push(error.name),
  })
  onTestFinished(() => watcher.close())
  const next = (event) => vi.waitFor(() => expect(events.at(-1)).toBe(event), patience)

  await next('set(suint256)')
  write('src/Safe.sol', `import "later/Later.sol";\n${safe('put')}`)
  await next('CompileError')
  expect(readFileSync(join(root, 'out/index.ts'), 'utf8')).toContain('"set"')
  write('node_modules/later/Later.sol', header)
  await next('put(suint256)')
  write('src/.draft', safe('renamed'))
  renameSync(join(root, 'src/.draft'), join(root, 'src/Safe.sol'))
  await next('renamed(suint256)')
  write('src/deep/New.sol', `${header}interface New { function fresh() external; }`)
  await next('fresh(),renamed(suint256)')
  expect(events).toHaveLength(5)
})
