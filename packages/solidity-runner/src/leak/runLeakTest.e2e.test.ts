import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { writeFiles } from '../../../cli/test/project.js'
import { findMarkedLine, readResults, runShieldkitTest } from '../../test/shieldkit.js'
import { channels } from './channels.js'

const read = (name) =>
  readFileSync(new URL(`../../test/fixtures/leaks/${name}`, import.meta.url), 'utf8')

// An app with no foundry.toml.
const files = {
  'shieldkit.config.ts': "export default { contracts: 'src', deploy() {} }",
  'src/Channels.sol': read('Channels.sol'),
  'test/Channels.t.sol': read('Channels.t.sol'),
}
const root = mkdtempSync(join(tmpdir(), 'shieldkit-leaks-'))
let results = {}

beforeAll(async () => {
  writeFiles(root, files)
  const { code, stdout } = await runShieldkitTest(root, ['--json', '--fuzz-seed', '1'])
  expect(code).toBe(1)
  results = readResults(stdout)
})
afterAll(() => rmSync(root, { recursive: true }))

const secretsOf = ({ leak }) => leak.runs.map(({ secrets }) => secrets.replace(/ \[.*/, ''))
const inTest = ['calls', 'calldata-length', 'constructor-arguments']
const smallest = {
  calls: ['false', 'true'],
  success: [0, 0xc0ffee1234],
  storage: [0, 2n ** 255n],
  'calldata-length': ['0x', '0x00'],
}

test.each(channels)('a leak through %s is caught at its line, and its twin passes', (channel) => {
  const name = `testNoLeak_${channel.replace(/-(.)/, (_, letter) => letter.toUpperCase())}`
  const file = inTest.includes(channel) ? 'test/Channels.t.sol' : 'src/Channels.sol'
  const result = results[`LeakyTest.${name}`]
  expect(result).toMatchObject({
    status: 'Failure',
    leak: { channel, parted_at: findMarkedLine(file, files[file], channel) },
  })
  expect(secretsOf(result)).toEqual((smallest[channel] ?? [0, 1]).map((each) => `secret = ${each}`))
  expect(results[`SoundTest.${name}`]).toMatchObject({
    status: 'Success',
    kind: { Leak: { runs: 256 } },
  })
})

test('the runs that are compared draw the same random numbers', () => {
  expect(results['LeakyTest.testNoLeak_lucky'].leak.channel).toBe('gas')
  expect(results['SoundTest.testNoLeak_lucky'].status).toBe('Success')
})

test('the report has the secrets on both sides of a bound', () => {
  expect(secretsOf(results['RulesTest.testNoLeak_bound'])).toEqual(['secret = 0', 'secret = 1001'])
  expect(secretsOf(results['RulesTest.testNoLeak_struct'])).toEqual([
    'order = (0, 0)',
    'order = (0, 1)',
  ])
})

test.each([
  'LeakyTest.testNoLeak_allowed',
  'RulesTest.testNoLeak_allowedSuccess',
  'RulesTest.testNoLeak_assumed',
  'RulesTest.testNoLeak_plainFieldIsNoSecret',
  'RulesTest.testNoLeak_warmed',
  'ShieldedTest.test_storeKeepsTheFlag',
  'ShieldedTest.test_storeLeavesAPublicSlotPublic',
])('%s passes', (name) => {
  expect(results[name].status).toBe('Success')
})

test.each([
  ['otherChannel', 'leaks through logs'],
  ['expectedRevert', 'leaks through success'],
  ['assertion', '77 >= 77'],
  ['typo', 'not "gsa"'],
  ['noSecret', 'needs a parameter of a shielded type'],
  ['noCall', 'calls no contract'],
  ['oneSecret', 'no two different secrets'],
])('testNoLeak_%s fails: %s', (name, reason) => {
  expect(results[`RulesTest.testNoLeak_${name}`]).toMatchObject({
    status: 'Failure',
    reason: expect.stringContaining(reason),
  })
})

test('a fuzz test shrinks shielded arguments', () => {
  expect(results['ShieldedTest.testFuzz_shrinks'].counterexample.Single.args).toBe(
    `10, 0x${'0'.repeat(40)}, true, -1`,
  )
})

test('a leak is told in words', async () => {
  const { stdout } = await runShieldkitTest(root, ['--mc', 'Leaky', '--mt', '_logs'])
  expect(stdout).toContain(
    [
      '[FAIL: a secret leaks through logs] testNoLeak_logs(suint256) (runs: 2)',
      '  An onlooker can tell these runs apart in call 1, Leaky::logs:',
      '    secret = 0  →  Noted(amount: 0)',
      '    secret = 1  →  Noted(amount: 1)',
      `  The runs part at ${findMarkedLine('src/Channels.sol', files['src/Channels.sol'], 'logs')}`,
    ].join('\n'),
  )
})
