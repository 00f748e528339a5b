import { afterEach, expect, test, vi } from 'vitest'
import { createFolder } from '../../../cli/test/project.js'
import { createFilter } from '../runner/createFilter.js'
import { DocComments, readInlineSettings } from './DocComments.js'
import { readTestSettings } from './readTestSettings.js'

afterEach(() => vi.unstubAllEnvs())

test('a flag wins over a variable, and that over foundry.toml', () => {
  const profile = { fuzz: { runs: 1, seed: '0x10' }, invariant: { depth: 2 }, gas_limit: 'max' }
  vi.stubEnv('FOUNDRY_FUZZ_RUNS', '3')
  vi.stubEnv('FOUNDRY_INVARIANT_DEPTH', '4')
  expect(readTestSettings(profile, { 'fuzz.runs': '5' }, 0n)).toMatchObject({
    fuzz: { runs: 5, seed: 16n },
    invariant: { depth: 4, runs: 256 },
    gasLimit: 2n ** 52n,
  })
})

test.each([
  [{ fuzz: { runs: 0 } }, 'fuzz.runs must be a whole number from 1 up, not "0"'],
  [{ invariant: { fail_on_revert: 'yes' } }, 'fail_on_revert must be true or false'],
  [{ sender: '0x12' }, 'sender must be an address'],
])('%j is refused', (profile, message) => {
  expect(() => readTestSettings(profile, {}, 0n)).toThrow(message)
})

test('a doc comment belongs to one function, and passes to heirs that do not override it', () => {
  const root = createFolder({
    'Base.sol': `abstract contract Base {
      /** forge-config: default.fuzz.runs = 1 */
      function a() public { string memory s = "} /// function b"; }
      /// forge-config: default.fuzz.runs = 2
      function b() public virtual {}
      // forge-config: default.fuzz.runs = 3
      function c() public {}
    }`,
    'A.sol': `/// forge-config: ci.invariant.fail-on-revert = true
      contract A is Test, Base { function b() public override {} }`,
  })
  const comments = new DocComments(root, ['A.sol', 'Base.sol'])
  const read = (name, profile) =>
    readInlineSettings(comments.get({ file: 'A.sol', name: 'A' }, name), profile)
  expect(read('a', 'ci')).toEqual({ 'fuzz.runs': '1', 'invariant.fail_on_revert': 'true' })
  expect([read('b', 'default'), read('c', 'default')]).toEqual([{}, {}])
})

test.each([
  ['test/unit/A.t.sol', true],
  ['./test/*', true],
  ['/project/test/**/A.t.sol', true],
  ['A.t.sol', true],
  ['test/unit/{A,B}.t.sol', true],
  ['test/A.t.sol', false],
  ['A?t.so', false],
])('the glob %s gives %s for test/unit/A.t.sol', (glob, matches) => {
  const filter = createFilter({ root: '/project', settings: {} }, { match_path: glob })
  expect(filter.path('test/unit/A.t.sol')).toBe(matches)
})
