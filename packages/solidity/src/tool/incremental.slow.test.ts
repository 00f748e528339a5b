import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createRandom } from '../../test/proof/shapes.js'
import { header, safe } from '../../test/support/chain.js'
import { createProject } from '../../test/support/project.js'
import { buildContracts, watchContracts } from '../index.js'
import { Builder } from './Builder.js'

const patience = { timeout: 50_000 }

function readFolder(folder) {
  const names = readdirSync(folder, { recursive: true }).sort()
  const read = (path) => (statSync(path).isFile() ? readFileSync(path, 'utf8') : 'a folder')
  return Object.fromEntries(names.map((name) => [name, read(join(folder, name))]))
}

/** A file of the generated project. Contracts in different files may share a name. */
function toText({ id, type, name, parents }, files) {
  const imports = parents.map((parent) => {
    const path = files.find((file) => file.id === parent)?.path ?? 'Gone.sol'
    return `import {S${parent}} from "src/${path}";\n`
  })
  const members = parents.map((parent) => `S${parent} m${parent};`).join(' ')
  return `${header}${imports.join('')}struct S${id} { ${type} v; ${members} }
    abstract contract ${name} { S${id} s; function set(S${id} calldata given) external virtual; }
    contract C${id} { S${id} s; function clear() external { delete s; } }`
}

// BUILD_SEEDS=1-50 tries other sequences than the usual ones.
const [first, last] = (process.env.BUILD_SEEDS ?? '1-2').split('-').map(Number)
const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index)

test.each(seeds)(
  'edits, renames and deletions %i give the output of a clean build',
  async (seed) => {
    const { pick, below } = createRandom(seed)
    const { root, write } = createProject({})
    const types = ['uint8', 'suint8', 'bool', 'saddress']
    let files = []
    let count = 0
    const freePath = () =>
      pick(
        ['', 'a/', 'b/']
          .flatMap((folder) => ['X', 'Y', 'Z'].map((name) => `${folder}${name}.sol`))
          .filter((path) => !files.some((file) => file.path === path)),
      )
    const add = () => {
      const parents = files.filter(() => below(2)).map(({ id }) => id)
      files.push({
        id: count++,
        path: freePath(),
        type: pick(types),
        name: pick(['P', 'Q']),
        parents,
      })
    }
    const edits = [
      () => (files.length < 5 ? add() : files.pop()),
      () => Object.assign(pick(files), { type: pick(types) }),
      () => Object.assign(pick(files), { name: pick(['P', 'Q', 'R']) }),
      () => Object.assign(pick(files), { path: freePath() }),
      () => {
        const gone = pick(files)
        files = files.filter((file) => file !== gone)
        if (files.length < 2) add()
      },
    ]
    for (let index = 0; index < 3; index++) add()

    // The watcher keeps its builder, and each run of the command starts from the cache on disk.
    const builder = new Builder()
    const builds = {
      kept: (given) => builder.build(given),
      fresh: buildContracts,
      clean: buildContracts,
    }
    let good = 0
    for (let step = 0; step < 10; step++) {
      for (const folder of ['src', 'clean'])
        rmSync(join(root, folder), { recursive: true, force: true })
      for (const file of files) write(`src/${file.path}`, toText(file, files))
      const results = {}
      for (const [out, build] of Object.entries(builds))
        results[out] = await build({ root, inputs: ['src'], out }).then(
          ({ contracts, warnings }) => ({
            contracts,
            warnings,
            files: readFolder(join(root, out)),
          }),
          (error) => error.diagnostics ?? Promise.reject(error),
        )
      expect(results.kept, `step ${step}`).toEqual(results.clean)
      expect(results.fresh, `step ${step}`).toEqual(results.clean)
      if (results.clean.contracts) good++
      // A deletion leaves its importers broken for one step.
      for (const file of files)
        file.parents = file.parents.filter((id) => files.some((each) => each.id === id))
      edits[(step + below(2)) % edits.length]()
    }
    expect(good).toBeGreaterThan(5)
  },
  180_000,
)

const family = {
  'src/Base.sol': `${header}interface Base {}`,
  'src/Child.sol': `${header}import "./Base.sol"; interface Child is Base {}`,
  'src/Other.sol': `${header}interface Other {}`,
}

test('only the files that an edit reaches are compiled, even after a failed build', async () => {
  const { root, write } = createProject({ ...family, 'src/Bad.sol': `${header}interface Bad {` })
  const progress = []
  const onProgress = ({ done, total }) => progress.push(`${done}/${total}`)
  const build = async () =>
    (await buildContracts({ root, inputs: ['src'], out: 'out', onProgress })).compiled
  await expect(build()).rejects.toMatchObject({ name: 'CompileError', file: 'src/Bad.sol' })
  write('src/Bad.sol', `${header}interface Bad {}`)
  progress.length = 0
  expect([(await build()).length, progress]).toEqual([4, ['0/1', '1/1']])
  progress.length = 0
  write('src/Base.sol', `${header}interface Base { function f() external; }`)
  expect(await build()).toEqual(['src/Base.sol', 'src/Child.sol'])
  expect(await build()).toEqual([])
  expect(progress).toEqual(['0/2', '1/2', '2/2'])
})

test('a build is not called cached if it changes the output', async () => {
  const { root, write } = createProject(family)
  const build = () => buildContracts({ root, inputs: ['src'], out: 'out' })
  await build()
  write('src/Base.sol', `${header}interface Base { function f() external; }`)
  write('src/Other.sol', 'broken')
  await expect(build()).rejects.toThrow('src/Other.sol')
  write('src/Other.sol', family['src/Other.sol'])
  expect(await build()).toMatchObject({
    cached: false,
    compiled: ['src/Base.sol', 'src/Child.sol'],
  })
  rmSync(join(root, 'src/Other.sol'))
  expect(await build()).toMatchObject({ cached: false, compiled: [] })
})

test('a cache of version 1 is rebuilt, and the artifacts that it lists are cleared away', async () => {
  const { root } = createProject(family)
  const out = join(root, 'out')
  cpSync(join(import.meta.dirname, '../../test/fixtures/output-v1'), out, { recursive: true })
  expect(existsSync(join(out, 'Old.sol/Old.json'))).toBe(true)
  await buildContracts({ root, inputs: ['src'], out })
  await buildContracts({ root, inputs: ['src'], out: 'clean' })
  expect(readFolder(out)).toEqual(readFolder(join(root, 'clean')))
})

test('a cache that was changed, but is still JSON, is not believed', async () => {
  const { root, write } = createProject(family)
  const build = () => buildContracts({ root, inputs: ['src'], out: 'out' })
  const { contracts } = await build()
  const cache = 'out/.shieldkit-solc-cache.json'
  write(cache, readFileSync(join(root, cache), 'utf8').replace('"0x"', '"0x00"'))
  expect((await build()).contracts).toEqual(contracts)
})

test('the main thread runs during a build, which an abort stops with nothing written', async () => {
  const { root } = createProject({ 'src/Safe.sol': safe() })
  const controller = new AbortController()
  const { signal } = controller
  const onProgress = () => setImmediate(() => controller.abort(new Error('Stopped.')))
  const parameters = { root, inputs: ['src'], out: 'out' }
  await expect(buildContracts({ ...parameters, signal, onProgress })).rejects.toThrow('Stopped.')
  expect(existsSync(join(root, 'out/index.ts'))).toBe(false)
  expect((await buildContracts(parameters)).contracts).toHaveProperty('Safe')
})

test('a file that is caught half-written never reaches the output', async () => {
  const { root, write } = createProject({ ...family, 'src/Safe.sol': safe() })
  const events = []
  const saves = []
  const watcher = watchContracts({
    root,
    inputs: ['src'],
    out: 'out',
    onProgress: ({ done }) => done > 0 && saves.length > 0 && setImmediate(saves.pop()),
    onBuild: ({ contracts }) =>
      events.push(Object.keys(contracts.Safe?.methodIdentifiers ?? {}).join()),
    onError: (error) => events.push(error.name),
  })
  onTestFinished(() => watcher.close())
  const next = (event) => vi.waitFor(() => expect(events.at(-1)).toBe(event), patience)
  await next('set(suint256)')

  // The first half compiles, and the rest arrives only after it has.
  for (const [half, name] of [
    ['', 'put'],
    [header, 'keep'],
  ]) {
    saves.push(() => write('src/Safe.sol', safe(name)))
    write('src/Safe.sol', half)
    await next(`${name}(suint256)`)
  }
  renameSync(join(root, 'src/Safe.sol'), join(root, 'Safe.sol'))
  await next('')
  expect(events).toEqual(['set(suint256)', 'put(suint256)', 'keep(suint256)', ''])
})
