import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { bytesToHex, toFunctionSelector } from 'viem'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { runCommand } from '../../../cli/test/command.js'
import { writeCheatcodeSuite } from '../../test/cheatcodeSuite.js'
import { runForge } from '../../test/forge.js'
import { cheatcodeAddress } from '../vm/addresses.js'
import { CheatInspector } from '../vm/CheatInspector.js'

const root = realpathSync(mkdtempSync(join(tmpdir(), 'shieldkit-cheatcodes-')))
const calledSelectors = new Set()
let ours = []
let theirs = []

/** Each test's result, by `Suite.test`. */
function flatten(json) {
  return Object.entries(JSON.parse(json)).flatMap(([suite, { test_results }]) =>
    Object.entries(test_results).map(([name, result]) => [
      `${suite.split(':')[1]}.${name}`,
      result,
    ]),
  )
}

const pick = (results, read) =>
  Object.fromEntries(results.map(([id, each]) => [id, read(each, id)]))

beforeAll(async () => {
  writeCheatcodeSuite(root)
  const forge = await runForge(root, ['test', '--json', '-vv', '--threads', '1'])
  theirs = flatten(forge.stdout || expect.fail(forge.stderr))

  const { enter } = CheatInspector.prototype
  const spy = vi.spyOn(CheatInspector.prototype, 'enter').mockImplementation(function (...given) {
    const [{ codeAddress, input }] = given
    if (codeAddress === cheatcodeAddress) calledSelectors.add(bytesToHex(input.subarray(0, 4)))
    return enter.apply(this, given)
  })
  const { output, error } = await runCommand(root, ['test', '--json', '-vv', '--threads', '1'])
  spy.mockRestore()
  process.exitCode = undefined
  ours = flatten(error ? expect.fail(error) : output.slice(output.indexOf('{"')))
}, 300_000)

afterAll(() => {
  rmSync(root, { recursive: true })
  for (const name of Object.keys(process.env)) if (/^SUITE_/.test(name)) delete process.env[name]
})

test('each test gets the verdict that its name asks for, from forge and from us', () => {
  const wanted = pick(theirs, (_, id) =>
    /mustFail/.test(id) ? 'Failure' : /mustSkip/.test(id) ? 'Skipped' : 'Success',
  )
  expect(pick(theirs, ({ status }) => status)).toEqual(wanted)
  expect(pick(ours, ({ status }) => status)).toEqual(wanted)
})

test('each test prints what it prints under forge', () => {
  const readLogs = ({ decoded_logs }) => decoded_logs.join('\n')
  expect(pick(theirs, readLogs)['StdTest.test_logs()']).toContain('alice has 3')
  expect(pick(ours, readLogs)).toEqual(pick(theirs, readLogs))
})

test("a failed assertion has forge's message", () => {
  const readReason = ({ reason }, id) => id.startsWith('AssertionTest') && reason
  expect(pick(ours, readReason)).toEqual(pick(theirs, readReason))
})

test('the suite calls every required cheatcode, and every other that our forge-std offers', () => {
  const required = readFileSync(join(root, 'required.txt'), 'utf8').trim().split('\n')
  const { methodIdentifiers } = JSON.parse(readFileSync(join(root, 'forge-out/Vm.sol/Vm.json')))
  const declared = Object.keys(methodIdentifiers)
  expect(declared).toEqual(expect.arrayContaining(required))
  const uncalled = declared.filter((each) => !calledSelectors.has(toFunctionSelector(each)))
  expect(uncalled.filter((each) => !/Fork\(|^(rpcUrl|makePersistent)\(/.test(each))).toEqual([])
})
