import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { runCommand } from '../../../../cli/test/command.js'
import { writeFiles } from '../../../../cli/test/project.js'
import { findMarkedLine, readResults } from '../../../test/shieldkit.js'
import { SecretTracer } from './SecretTracer.js'

const text = readFileSync(
  new URL('../../../test/fixtures/leaks/Flow.t.sol', import.meta.url),
  'utf8',
)
const root = mkdtempSync(join(tmpdir(), 'shieldkit-flow-'))
const lineOf = (comment) => findMarkedLine('test/Flow.t.sol', text, comment)
const resultOf = (name) => results[`FlowTest.testNoLeak_${name}`]
const branches = { right: 0, wrong: 0 }
let results = {}

beforeAll(async () => {
  writeFiles(root, { 'foundry.toml': '[fuzz]\nruns = 64', 'test/Flow.t.sol': text })
  // The term of each branch on a secret must have the value that the EVM has on its stack.
  const { step } = SecretTracer.prototype
  SecretTracer.prototype.step = function (frame) {
    const known = this.decisions.length
    step.call(this, frame)
    const { kind, term } = this.decisions[known] ?? {}
    if (kind === 'branch') branches[term.value === BigInt(frame.peek(1)) ? 'right' : 'wrong']++
  }
  const { output, error } = await runCommand(root, ['test', '--json', '--fuzz-seed', '1'])
  SecretTracer.prototype.step = step
  process.exitCode = undefined
  results = readResults(error ? expect.fail(error) : output.slice(output.indexOf('{"')))
}, 300_000)
afterAll(() => rmSync(root, { recursive: true }))

test('the tracer agrees with the EVM at every branch', () => {
  expect(branches.right).toBeGreaterThan(100)
  expect(branches.wrong).toBe(0)
})

test('a secret is followed through storage, memory and another contract, and solved for', () => {
  const { leak } = resultOf('relayed')
  expect(leak).toMatchObject({ channel: 'logs', parted_at: lineOf('relayed') })
  expect(leak.runs[1].secrets).toContain('secret = 493827160993')
})

test.each(['listed', 'text', 'fixedSalt', 'shownSalt', 'sealedAndTold'])('%s leaks', (name) => {
  expect(resultOf(name).reason).toMatch(/^a secret leaks through (logs|storage)$/)
})

test.each([
  ['shownDraw', 1, 'prize'],
  ['secondDrawIsNot', 2, 'dice'],
])('%s leaks random number %i', (name, number, comment) => {
  expect(resultOf(name)).toMatchObject({
    reason: 'a random number leaks through logs',
    leak: { tag: `random-${number}`, shown_at: lineOf(comment) },
  })
})

test('a test whose random numbers are all public has no secret', () => {
  expect(resultOf('allDrawsArePublic').reason).toContain('needs a parameter of a shielded type')
})

test.each([
  ['firstDrawIsPublic', []],
  ['oneWay', [`only went one way: ${lineOf('never')}`, `never failed: ${lineOf('sum')}`]],
  ['oneChanceInTwoToThe256', ['only went one way']],
  ['drawBesideASecret', [`a random number shows in logs, at ${lineOf('prize')}.`]],
  ['stored', [`a stored secret in logs, at ${lineOf('stored')}.`]],
  ['salted', [`a salted hash in storage, at ${lineOf('salted')}.`]],
  ['sealed', [`ciphertext in logs, at ${lineOf('sealed')}.`]],
])('%s passes, with its notes', (name, notes) => {
  expect(resultOf(name)).toMatchObject({
    status: 'Success',
    notes: notes.map((note) => expect.stringContaining(note)),
  })
})
