import { spawn } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { createFolder, writeFiles } from '../../../cli/test/project.js'
import { runForge } from '../../test/forge.js'
import { bin, findMarkedLine, readResults, runShieldkitTest } from '../../test/shieldkit.js'

const root = mkdtempSync(join(tmpdir(), 'shieldkit-test-'))
const seed = ['--fuzz-seed', '1']
let results = {}

beforeAll(async () => {
  cpSync(new URL('../../test/fixtures/runner', import.meta.url), root, { recursive: true })
  const { code, stdout } = await runShieldkitTest(root, ['--json', '-vv', '-j', '2', ...seed])
  expect(code).toBe(1)
  results = readResults(stdout)
})
afterAll(() => rmSync(root, { recursive: true }))

const pick = (all, field) =>
  Object.fromEntries(Object.entries(all).map(([name, result]) => [name, result[field]]))
const lineOf = (comment, file = 'test/Units.t.sol') =>
  findMarkedLine(file, readFileSync(join(root, file), 'utf8'), comment)

test('each test ends as its name says, and as it does in forge', async () => {
  const statuses = pick(results, 'status')
  for (const [name, status] of Object.entries(statuses)) {
    const expected = /_fails$|^Broken/.test(name) ? 'Failure' : 'Success'
    expect(status, name).toBe(/_skips$|^Skipped/.test(name) ? 'Skipped' : expected)
  }
  const { stdout } = await runForge(root, ['test', '--json', ...seed])
  const report = stdout.trim().split('\n').at(-1)
  expect(statuses).toEqual(pick(readResults(report), 'status'))
})

test('a failure names its lines', () => {
  expect(pick(results, 'stack')).toMatchObject({
    'UnitTest.test_revert_fails': [lineOf('too much', 'src/Bank.sol'), lineOf('calls take')],
    'UnitTest.test_assertion_fails': [lineOf('asserts')],
    'UnitTest.test_expectation_fails': [lineOf('does not revert')],
    'UnitTest.test_overflow_fails': [lineOf('overflows')],
    'UnitTest.test_mark_fails': [lineOf('marks')],
  })
  expect(results['UnitTest.test_revert_fails'].reason).toBe('TooMuch(9)')
})

test.each([
  ['bound', '123456 [1.234e5], false'],
  ['negative', '-1000'],
  ['text', '0x000000, ""'],
  ['list', `[(50, 0x${'0'.repeat(40)})]`],
])('the counterexample of testFuzz_%s_fails is the smallest', (name, args) => {
  expect(results[`UnitTest.testFuzz_${name}_fails`].counterexample.Single.args).toBe(args)
})

test('a sequence keeps only the calls that break the invariant', () => {
  const [, calls] = results['OpenTest.invariant_twoSteps_fails'].counterexample.Sequence
  expect(calls).toMatchObject([{ signature: 'arm()' }, { signature: 'fire(uint256)', args: '101' }])
})

test('a seed gives the same runs on one thread, and with other tests left out', async () => {
  const args = ['--json', '-j', '1', '--mt', 'Fuzz|holds', '--nmt', 'bound', ...seed]
  const kinds = pick(readResults((await runShieldkitTest(root, args)).stdout), 'kind')
  expect(Object.keys(kinds)).toHaveLength(10)
  expect(pick(results, 'kind')).toMatchObject(kinds)
  expect(kinds['UnitTest.testFuzz_runs'].Fuzz.runs).toBe(10)
  expect(kinds['OpenTest.invariant_holds'].Invariant).toMatchObject({ runs: 16, calls: 480 })
})

test('-vvv shows logs, and the calls of a failing test only', async () => {
  const args = ['test/Units.t.sol', '-vvv', '--match-test', 'test_(logs|revert)']
  const { stdout } = await runShieldkitTest(root, args)
  const steady = stdout.replace(/\[\d+\] |\(gas: \d+\)|[\d.]+m?s\b/g, '').replace(/ +$/gm, '')
  expect(steady).toMatchInlineSnapshot(`
    "
    Ran 2 tests for test/Units.t.sol:UnitTest
    [PASS] test_logs()
    Logs:
      set up
      total 3
      named: 4

    [FAIL: TooMuch(9)] test_revert_fails()
      at src/Bank.sol:21
      at test/Units.t.sol:79
    Logs:
      set up

    Traces:
      UnitTest::test_revert_fails()
        ├─ Bank::take(9)
        │   └─ ← [Revert] TooMuch(9)
        └─ ← [Revert] TooMuch(9)

    Suite result: FAILED. 1 passed; 1 failed; 0 skipped; finished in

    Ran 1 test suite in : 1 tests passed, 1 failed, 0 skipped (2 total tests)

    Failing tests:
    Encountered 1 failing test in test/Units.t.sol:UnitTest
    [FAIL: TooMuch(9)] test_revert_fails()
      at src/Bank.sol:21
      at test/Units.t.sol:79

    Encountered a total of 1 failing tests, 1 tests succeeded
    "
  `)
})

test('passing tests, and a filter that matches none, exit with 0', async () => {
  const passing = await runShieldkitTest(join(root, 'src'), ['--match-contract', 'Carried'])
  expect(passing).toMatchObject({ code: 0, stderr: '' })
  expect(passing.stdout).toContain('2 tests passed, 0 failed')
  const none = await runShieldkitTest(root, ['--match-path', '*.s.sol'])
  expect(none).toMatchObject({ code: 0, stderr: expect.stringContaining('No tests match') })
})

test('--watch compiles what changed, and survives a compile error', async () => {
  const vm = 'Vm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D)'
  const write = (body) => ({
    'test/A.t.sol': `interface Vm { function ffi(string[] calldata) external; }
      contract A { function test_a() public { ${body} } }`,
  })
  const folder = createFolder({ 'foundry.toml': '', ...write('') })
  const child = spawn(process.execPath, [bin, 'test', '--watch'], { cwd: folder })
  onTestFinished(() => void child.kill())
  let output = ''
  child.stdout.on('data', (text) => {
    output += text
  })
  const see = (text) => vi.waitFor(() => expect(output).toContain(text), { timeout: 30_000 })

  await see('[PASS] test_a()')
  writeFiles(folder, write('oops'))
  await see('test/A.t.sol:2:')
  // Catching the revert must not hide that the cheatcode is missing.
  writeFiles(folder, write(`try ${vm}.ffi(new string[](0)) {} catch {}`))
  await see('[FAIL: vm.ffi(string[]) is a cheatcode that Shieldkit does not have] test_a()')
})
