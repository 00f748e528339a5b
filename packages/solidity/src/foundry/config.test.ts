import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { createRandom } from '../../test/proof/shapes.js'
import { forgeConfig } from '../../test/support/forge.js'
import { createProject } from '../../test/support/project.js'
import { readFoundryConfig } from './readFoundryConfig.js'

afterEach(() => vi.unstubAllEnvs())

function expectSameAsForge(root, variables = {}, label = '') {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value)
  const ours = readFoundryConfig(root)
  const theirs = forgeConfig(root, variables)
  expect({ ...ours, remappings: ours.remappings.toSorted() }, label).toMatchObject({
    ...Object.fromEntries(
      ['src', 'test', 'script', 'out', 'libs'].map((key) => [key, theirs[key]]),
    ),
    remappings: theirs.remappings.toSorted(),
    optimizer: { enabled: theirs.optimizer, runs: theirs.optimizer_runs },
    viaIR: theirs.via_ir,
  })
  expect(ours.settings.fuzz?.runs ?? 256).toBe(theirs.fuzz.runs)
  return ours
}

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']))

const profiles = `[fuzz]
runs = 3
[profile.default]
src = "sol"
optimizer-runs = 9
remappings = ["a/=b/", "c=d", "x:g/=h/", "a/=z/", "a/b/=y/", "k.sol=l/m.sol"]
[profile.CI]
out = "build"
viaIR = true
optimizer = false
fuzz = { runs = 10 }
`

test.each([
  ['an empty file', {}],
  ["Hardhat's folders", empty('contracts/A.sol', 'artifacts/a', 'node_modules/a')],
  ['both kinds of folder', empty('contracts/a', 'src/a', 'lib/a', 'node_modules/a')],
  ['the default profile', { 'foundry.toml': profiles, 'remappings.txt': 'c/=first/\nc/=second/' }],
  ['another profile', { 'foundry.toml': profiles }, { FOUNDRY_PROFILE: 'ci' }],
  ['a missing profile', { 'foundry.toml': profiles }, { FOUNDRY_PROFILE: 'none' }],
  ['variables', { 'foundry.toml': profiles }, { FOUNDRY_OUT: 'o', FOUNDRY_OPTIMIZER: 'false' }],
  ['the old form of a profile', { 'foundry.toml': '[default]\nsrc = "x"\nlibs = ["deps"]' }],
  [
    'a file that extends another',
    {
      'foundry.toml': '[profile.default]\nextends = "base.toml"\nsrc = "x"\nlibs = ["b"]',
      'base.toml': '[profile.default]\nsrc = "y"\nvia_ir = true\nlibs = ["a"]',
    },
  ],
  [
    'inference turned off',
    { 'foundry.toml': '[profile.default]\nauto_detect_remappings = false', 'lib/a/src/A.sol': '' },
  ],
])('settings are those of forge: %s', (_, files, variables) => {
  expectSameAsForge(createProject({ 'foundry.toml': '', ...files }).root, variables)
})

test('remappings are those of forge for the usual libraries', () => {
  const { root } = createProject({
    ...empty(
      'foundry.toml',
      'lib/forge-std/src/Test.sol',
      'lib/forge-std/src/interfaces/IERC20.sol',
      'lib/forge-std/test/Test.t.sol',
      'lib/forge-std/lib/ds-test/src/test.sol',
      'lib/forge-std/lib/ds-test/demo/demo.sol',
      'lib/openzeppelin-contracts/contracts/token/ERC20/ERC20.sol',
      'lib/openzeppelin-contracts/contracts/access/Ownable.sol',
      'lib/openzeppelin-contracts/certora/harnesses/Harness.sol',
      'lib/openzeppelin-contracts/lib/erc4626-tests/ERC4626.test.sol',
      'lib/openzeppelin-contracts/lib/forge-std/src/Test.sol',
      'lib/solmate/src/tokens/ERC20.sol',
      'lib/solmate/src/utils/Math.sol',
      'lib/odd/solidity/Odd.sol',
      'vendor/linked/src/Linked.sol',
    ),
    'lib/openzeppelin-contracts/foundry.toml': '[profile.default]\nsrc = "contracts"',
    'lib/openzeppelin-contracts/remappings.txt': '@openzeppelin/contracts/=contracts/',
    'lib/odd/foundry.toml':
      '[profile.default]\nsrc = "solidity"\nremappings = ["dep/=lib/dep/", "src/=solidity/"]',
  })
  symlinkSync(join(root, 'vendor/linked'), join(root, 'lib/linked'))
  expect(expectSameAsForge(root).remappings).toEqual(
    expect.arrayContaining([
      '@openzeppelin/contracts/=lib/openzeppelin-contracts/contracts/',
      'ds-test/=lib/forge-std/lib/ds-test/src/',
      'forge-std/=lib/forge-std/src/',
    ]),
  )
})

// FORGE_SEEDS=1-300 tries other trees than the usual ones.
const [first, last] = (process.env.FORGE_SEEDS ?? '1-8').split('-').map(Number)
const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index)

test.each(seeds)('remappings are those of forge for generated libraries %i', (seed) => {
  const random = createRandom(seed)
  let count = 0
  // Each library has a name of its own, since between equals forge takes the first that it meets.
  function library(parent, depth) {
    const folder = `${parent}/library${count++}x`
    const part = () =>
      random.pick(['src', 'src', 'contracts', 'test', 'script', 'utils', 'core', '.git'])
    const files = Array.from({ length: random.below(4) }, () =>
      [folder, ...Array.from({ length: random.below(4) }, part), 'A.sol'].join('/'),
    )
    if (random.below(3) === 0) files.push(`${folder}/foundry.toml`)
    const nested = depth < 2 ? random.below(4) - 1 : 0
    for (let index = 0; index < nested; index++)
      files.push(
        ...library(
          `${folder}/${random.pick(['lib', 'lib', 'node_modules', 'core/lib'])}`,
          depth + 1,
        ),
      )
    return files
  }
  const files = Array.from({ length: 12 }, () => library('lib', 0)).flat()
  expectSameAsForge(createProject(empty('foundry.toml', ...files)).root, {}, files.join('\n'))
})

test('links that lead in a circle do no harm', () => {
  const { root } = createProject(empty('foundry.toml', 'lib/a/src/A.sol', 'lib/b/src/B.sol'))
  symlinkSync(join(root, 'lib'), join(root, 'lib/a/lib'))
  symlinkSync(join(root, 'lib/b'), join(root, 'lib/a/src/b'))
  symlinkSync(join(root, 'lib/a'), join(root, 'lib/b/src/a'))
  const names = readFoundryConfig(root).remappings.map((each) => each.split('=')[0])
  expect(names.toSorted()).toEqual(['a/', 'b/'])
})

test.each([
  ['[profile.default]\nsrc = contracts', 2, 'not valid TOML'],
  ['[profile.default]\nsrc\u00a0= "a"', 2, 'a no-break space (U+00A0)'],
  ['[profile.default]\nsrc = "a"\n\u00a0\u00a0out = "b"', 3, 'a no-break space (U+00A0)'],
  ['[profile.default]\nlibs = [\n"a",\u202f"b"]', 3, 'a no-break space (U+202F)'],
  ['[profile.default]\noptimizer_runs = 1\u200b', 2, 'an invisible character (U+200B)'],
  ['[profile.default]\nsrc = "a\u00a0b" c', 2, 'not valid TOML: each key'],
  ['[profile.default]\n\n  via-ir = "yes"', 3, 'via_ir must be true or false'],
  ['[profile.default]\nlibs = "lib"', 2, 'libs must be a list of strings'],
  ['[profile.default]\noptimizer_runs = -1', 2, 'a whole number'],
  ['[profile.default]\nremappings = ["nonsense"]', 2, '"nonsense" is no remapping'],
  ['# mine\nsrc = "x"', 2, 'Put it under [profile.default]'],
  ['[profile.default]\nextends = "gone.toml"', 2, 'no file "gone.toml"'],
  ['[profile.default]\nextends = "foundry.toml"', 2, 'cannot extend another'],
])('a mistake is placed: %j', (text, line, message) => {
  const { root } = createProject({ 'foundry.toml': text })
  expect(() => readFoundryConfig(root)).toThrow(
    expect.objectContaining({
      file: 'foundry.toml',
      line,
      message: expect.stringContaining(message),
    }),
  )
})

test('a missing profile is an error if asked for, and a warning if a variable names it', () => {
  const { root } = createProject({ 'foundry.toml': profiles })
  expect(() => readFoundryConfig(root, 'prod')).toThrow('which has default, ci')
  vi.stubEnv('FOUNDRY_PROFILE', 'prod')
  expect(readFoundryConfig(root).warnings).toMatchObject([{ code: 'config' }])
})

test('the file may be UTF-16 with Windows line ends', () => {
  const text = `\uFEFF[profile.default]\r\nsrc = "café"\r\n`
  const { root } = createProject({ 'foundry.toml': Buffer.from(text, 'utf16le') })
  expect(readFoundryConfig(root).src).toBe('café')
})
