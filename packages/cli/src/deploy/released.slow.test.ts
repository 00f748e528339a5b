import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startServer } from '@shieldkit/devnode/internal'
import { createPublicClient, http, toHex } from 'viem'
import { mnemonicToAccount } from 'viem/accounts'
import { expect, onTestFinished, test } from 'vitest'
import { runCommand } from '../../test/command.js'
import { tills } from '../../test/fixtures/released/deploy.js'
import { createFolder } from '../../test/project.js'
import { openRecordFile } from '../project/recordFile.js'
import { getDevChain } from '../runtime/getDevChain.js'
import { runDeploy } from '../runtime/runDeploy.js'

const locate = (name) => new URL(`../../test/fixtures/released/${name}`, import.meta.url)
const read = (name) => readFileSync(locate(name), 'utf8')
const artifacts = JSON.parse(read('artifacts.json'))

/** The chain that the release left, and one of its accounts. */
async function setUp(addressIndex, files) {
  const root = createFolder(files)
  const state = join(root, 'chain.state')
  copyFileSync(locate('chain.state'), state)
  const { url, close } = await startServer({ port: 0, state })
  onTestFinished(close)
  const transport = http(url)
  const client = createPublicClient({ transport })
  const account = mnemonicToAccount(`${'test '.repeat(11)}junk`, { addressIndex })
  const privateKey = toHex(account.getHdKey().privateKey)
  const before = await client.getTransactionCount(account)
  const store = openRecordFile(join(root, 'live.json'))
  const target = { name: 'live', chain: getDevChain({}), transport, privateKey, isDev: false }
  return {
    root,
    url,
    client,
    store,
    privateKey,
    run: (deploy, options) => runDeploy({ deploy, artifacts, target, store, ...options }),
    countSent: async () => (await client.getTransactionCount(account)) - before,
  }
}

test('a finished record carries on with nothing sent, and gains blocks and ids', async () => {
  const { run, store, countSent } = await setUp(0, { 'live.json': read('finished.json') })
  const { contracts } = JSON.parse(read('finished.json'))
  const first = await run(tills)
  expect(first).toEqual({
    low: { ...contracts.low, blockCreated: 1 },
    high: { ...contracts.high, blockCreated: 3 },
  })
  const withIds = (context) => {
    const ids = ['low', 'high']
    return tills({ ...context, deploy: (name) => context.deploy(name, [], { id: ids.shift() }) })
  }
  for (const deploy of [tills, withIds, withIds]) expect(await run(deploy)).toEqual(first)
  expect([await countSent(), store.read().version]).toEqual([0, 2])
})

test('a stopped record sends only what was left', async () => {
  const { run, countSent } = await setUp(1, { 'live.json': read('stopped.json') })
  await run(tills)
  expect(await countSent()).toBe(1)
})

test('a record whose fee a failed run overwrote is not called unchanged', async () => {
  const { run, client, countSent } = await setUp(2, { 'live.json': read('overwritten.json') })
  await expect(run(tills)).rejects.toThrow('--resend Till.setFee')
  expect(await countSent()).toBe(0)
  const { low } = await run(tills, { resend: ['Till.setFee'] })
  const fee = await client.readContract({ ...low, functionName: 'fee' })
  expect([fee, await countSent()]).toEqual([1n, 1])
})

test('a stopped broadcast sends only what was left', async () => {
  const { root, url, client, privateKey } = await setUp(3, {
    'foundry.toml': '',
    'script/Pay.s.sol': read('Pay.s.sol'),
    'broadcast/Pay.s.sol/31337/run-latest.json': read('broadcast.json'),
  })
  const flags = ['--rpc-url', url, '--resume', '--private-key', privateKey]
  expect((await runCommand(root, ['script', 'script/Pay.s.sol', ...flags])).error).toBeUndefined()
  const address = '0x000000000000000000000000000000000000beef'
  expect(await client.getBalance({ address })).toBe(111n)
})
