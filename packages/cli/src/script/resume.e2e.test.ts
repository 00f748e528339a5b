import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { generatePrivateKey } from 'viem/accounts'
import { expect, test } from 'vitest'
import { copyScriptProject, secret, setUpScripts } from '../../test/scriptProject.js'

const root = copyScriptProject()
const isSend = ({ method }) => method.startsWith('eth_sendRawTransaction')

/** The chain must hold the script's four transactions, once each, and the file must say so. */
async function expectRanOnce({ readRecord, read, readPin, countSent, expectNoLeak }) {
  const { transactions, receipts, shieldkit } = readRecord()
  const safe = transactions[0].contractAddress
  expect([await countSent(), await read(safe, 'count'), await readPin(safe)]).toEqual([
    4,
    3n,
    secret,
  ])
  expect([receipts.length, shieldkit]).toEqual([4, { version: 1 }])
  expectNoLeak()
}

/** Runs the script on a network that fails for good at the nth send, before or after the node has it. */
async function stopAt(chain, nth, reachesNode, args = []) {
  let sends = 0
  chain.proxy.intercept = async (request, forward) => {
    if (isSend(request) && ++sends === nth && reachesNode) await forward()
    return sends < nth ? forward() : 400
  }
  expect((await chain.deploy(args)).error).toContain('Run the command again')
  chain.proxy.intercept = (_, forward) => forward()
  chain.expectNoLeak()
}

test('lost answers and rate limits repeat no transaction', async () => {
  const chain = await setUpScripts(root, { profile: 'testnet' })
  const seen = new Set()
  let count = 0
  chain.proxy.intercept = async (request, forward) => {
    if (!isSend(request)) return ++count % 5 === 0 ? 429 : forward()
    const answer = await forward()
    return seen.has(request.params[0]) ? answer : void seen.add(request.params[0])
  }
  expect((await chain.deploy()).error).toBeUndefined()
  await expectRanOnce(chain)
})

test.each([
  [1, true, undefined],
  [3, true, 'testnet'],
  [3, false, 'testnet'],
])('a run that stops at send %i goes on from there (mined: %s)', async (nth, isMined, profile) => {
  const chain = await setUpScripts(root, { profile })
  await stopAt(chain, nth, isMined)
  expect(chain.readRecord().pending).toHaveLength(1)
  expect((await chain.deploy()).error).toBeUndefined()
  await expectRanOnce(chain)
})

test('it does not go on if the script now gives other transactions, until --reset', async () => {
  const chain = await setUpScripts(root)
  await stopAt(chain, 2, true)
  expect((await chain.deploy([], { SECRET: '1' })).error).toMatch(
    /no longer gives.*\nNothing was sent/,
  )
  expect(await chain.countSent()).toBe(2)
  expect((await chain.deploy(['--reset'])).error).toBeUndefined()
  expect(await chain.countSent()).toBe(6)
})

test('after a --reset that stopped, the same command goes on with it', async () => {
  const chain = await setUpScripts(root)
  await stopAt(chain, 3, true, ['--reset'])
  expect((await chain.deploy(['--reset'], { SECRET: '1' })).error).toMatch(/delete .*run-latest/)
  expect((await chain.deploy(['--reset'])).error).toBeUndefined()
  await expectRanOnce(chain)
})

test("a failure to write the script's files, after the last send, repeats nothing", async () => {
  const chain = await setUpScripts(root)
  const notes = join(root, 'notes.txt')
  chain.proxy.intercept = (request, forward) => {
    if (isSend(request)) mkdirSync(notes, { recursive: true })
    return forward()
  }
  expect((await chain.deploy()).error).toContain('Run the command again')
  rmSync(notes, { recursive: true })
  expect((await chain.deploy()).error).toBeUndefined()
  await expectRanOnce(chain)
})

test('a key with no funds is refused, and does not stand in the way of another', async () => {
  const chain = await setUpScripts(root, { profile: 'testnet' })
  expect((await chain.deploy([], { KEY: generatePrivateKey() })).error).toContain('Fund it')
  expect((await chain.deploy()).error).toBeUndefined()
  await expectRanOnce(chain)
})

test('a read that fails is never taken for zero, and a file that cannot be read stops it', async () => {
  const { deploy, proxy, countSent } = await setUpScripts(root)
  proxy.intercept = ({ id, method }, forward) =>
    method === 'eth_getAccountInfo'
      ? JSON.stringify({ id, jsonrpc: '2.0', result: null })
      : forward()
  expect((await deploy()).error).toContain('did not answer eth_getAccountInfo')

  const folder = join(root, 'broadcast/Deploy.s.sol/31337')
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'run-latest.json'), '{ "shieldkit": { "version": 2 } }')
  expect((await deploy()).error).toContain('from a later Shieldkit')
  expect(await countSent()).toBe(0)
})
