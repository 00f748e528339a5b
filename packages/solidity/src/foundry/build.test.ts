import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { header } from '../../test/support/chain.js'
import { createProject } from '../../test/support/project.js'
import { buildContracts, compile, watchContracts } from '../index.js'
import { Builder } from '../internal.js'

const files = {
  'foundry.toml': `[profile.default]\nsrc = "sol"\nout = "build"\n[profile.small]\noptimizer_runs = 1`,
  'lib/kit/src/Owned.sol': `${header}import "src/Part.sol"; contract Owned is Part { function f(uint8 unused) external {} }`,
  'lib/kit/src/Part.sol': `${header}interface Part {}`,
  'sol/Safe.sol': `${header}import "kit/Owned.sol"; import "kit/Part.sol";
    contract Safe is Owned { suint8 s; function set(suint8 v) external { s = v; } }`,
  'test/Safe.t.sol': 'import "forge-std/Test.sol";',
}

test('a Foundry project builds with no arguments, and its libraries get artifacts too', async () => {
  const { root } = createProject(files)
  const { contracts, out } = await buildContracts({ root })
  expect([Object.keys(contracts), out]).toEqual([['Safe'], join(root, 'build')])
  for (const file of ['Safe.sol/Safe.json', 'Owned.sol/Owned.json'])
    expect(existsSync(join(out, file)), file).toBe(true)

  const small = (await buildContracts({ root, profile: 'small' })).contracts.Safe.bytecode
  expect(small.length).toBeLessThan(contracts.Safe.bytecode.length)
  const overridden = await buildContracts({ root, profile: 'small', optimizer: false })
  expect(overridden.contracts).toEqual(contracts)
})

test('with its own inputs and output, a build takes only the remappings that it lacks', async () => {
  const { root } = createProject({
    ...files,
    'foundry.toml': '[profile.default]\noptimizer = true',
  })
  const named = await buildContracts({ root, inputs: ['sol'], out: 'named' })
  const plain = await buildContracts({ root, inputs: ['sol'], optimizer: false })
  expect(named.contracts).toEqual(plain.contracts)
})

test('extra remappings give way to those of the project', async () => {
  const ours = createProject({ 'Test.sol': `${header}interface Ours {}` }).root
  const { root, write } = createProject({
    ...files,
    'test/Safe.t.sol': `${header}import "forge-std/Test.sol";`,
  })
  const names = async () => {
    const parameters = { root, inputs: ['test'], extraRemappings: [`forge-std/=${ours}/`] }
    return (await new Builder().build(parameters)).artifacts.map(({ name }) => name)
  }
  expect(await names()).toEqual(['Ours'])
  write('lib/forge-std/src/Test.sol', `${header}interface Theirs {}`)
  expect(await names()).toEqual(['Theirs'])
})

test('the watcher follows foundry.toml, and a library that is installed later', async () => {
  const { root, write } = createProject({
    'foundry.toml': '',
    'src/A.sol': `${header}import "kit/Part.sol"; interface A is Part {}`,
    'other/B.sol': `${header}interface B {}`,
  })
  const events = []
  const watcher = watchContracts({
    root,
    onBuild: ({ contracts }) => events.push(Object.keys(contracts).join()),
    onError: (error) => events.push(error.diagnostics[0].code),
  })
  onTestFinished(() => watcher.close())
  async function next(event) {
    await vi.waitFor(() => expect(events).toEqual([event]), { timeout: 50_000 })
    events.length = 0
  }
  await next('missing-import')
  write('lib/kit/README.md', '')
  await next('missing-import')
  write('lib/kit/src/Part.sol', files['lib/kit/src/Part.sol'])
  await next('A')
  write('foundry.toml', '[profile.default]\nsrc = "other"')
  await next('B')
})

test.each(['uint8', 'suint8'])(
  "a library's warnings are counted, and hide none of the user's: %s",
  async (type) => {
    const block = '/// @solidity memory-safe-assembly\nassembly {}\n'
    const { root } = createProject({
      'foundry.toml': '',
      'lib/loud/src/Loud.sol': `${header}function loud() pure {\n${block.repeat(300)}}`,
      'src/A.sol': `${header}import "loud/Loud.sol"; function f() pure { ${type} unused; }`,
    })
    const { warnings, libraryWarningCount } = await buildContracts({ root })
    expect(warnings).toMatchObject([{ file: 'src/A.sol', message: 'Unused local variable.' }])
    expect(libraryWarningCount).toBeGreaterThan(250)
    const all = await buildContracts({ root, libraryWarnings: true })
    expect([all.warnings.length, all.libraryWarningCount]).toEqual([libraryWarningCount + 1, 0])
  },
)

test('a linked library in a package gets an artifact', async () => {
  const { root } = createProject({
    'node_modules/kit/Sum.sol': `${header}library Sum { function f() external {} }`,
    'src/A.sol': `${header}import "kit/Sum.sol"; contract A { function f() external { Sum.f(); } }`,
  })
  const { out } = await buildContracts({ root, inputs: ['src'], out: 'out' })
  expect(existsSync(join(out, 'Sum.sol/Sum.json'))).toBe(true)
})

test('the standard contracts pass strict', async () => {
  const imports = [
    'token/SRC20',
    'token/SRC20Compliance',
    'predeploys/Directory',
    'predeploys/Intelligence',
    'predeploys/DepositContract',
  ]
  const text = imports.map((name) => `import "@shieldkit/solidity/contracts/${name}.sol";`).join('')
  await expect(
    compile({ sources: { 'All.sol': header + text }, strict: true }),
  ).resolves.toBeDefined()
})
