import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { createShieldedWalletClient, devnet } from '@shieldkit/viem-shielded'
import type { Browser, BrowserContext, Page } from 'playwright-core'
import { custom, numberToHex } from 'viem'
import { mnemonicToAccount, privateKeyToAccount } from 'viem/accounts'
import { build, createServer, type PreviewServer, preview } from 'vite'
import { afterAll, afterEach, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest'
import { collectProblems, launchChromium, launchWithoutStorage } from '../../../../test/chromium.js'
import { creationCode, vault, word } from '../../../evm/test/support/bytecode.js'
import { makeFolder } from '../../test/support/folder.js'
import { speak } from '../../test/support/gasToken.js'
import { connect as connectNode } from '../../test/support/node.js'
import { defaultMnemonic } from '../accounts.js'
import { createWorkerDevnode } from './index.js'
import { sharedName } from './messages.js'

const packageRoot = join(import.meta.dirname, '../..')
const root = makeFolder()
const address = { host: '127.0.0.1', port: 0 }
const config = { root, configFile: false, logLevel: 'error' } as const
const secret = word(0x5ec2e75ec2e75ec2e7n)
/** The pairing check of bn254, which holds for no pairs. */
const noPairs = { to: numberToHex(0x08, { size: 20 }) }

let browser: Browser
let server: PreviewServer
let context: BrowserContext
let problems: string[]

beforeAll(async () => {
  // The package is copied in, as Vite treats an installed package differently from a linked one.
  cpSync(join(packageRoot, 'test/fixtures/page'), root, { recursive: true })
  const installed = join(root, 'node_modules/@shieldkit/devnode')
  mkdirSync(installed, { recursive: true })
  for (const name of ['package.json', 'dist'])
    cpSync(join(packageRoot, name), join(installed, name), { recursive: true })
  for (const name of ['viem', 'ox', '@noble', '@scure', '@shieldkit/viem-shielded'])
    symlinkSync(join(packageRoot, '../../node_modules', name), join(root, 'node_modules', name))
  await build(config)
  // The built page and its worker may use neither `eval` nor WebAssembly.
  const headers = { 'content-security-policy': "script-src 'self'" }
  server = await preview({ ...config, preview: { ...address, headers } })
  browser = await launchChromium()
})

afterAll(async () => {
  await browser?.close()
  await server?.close()
  rmSync(root, { recursive: true, force: true })
})

beforeEach(async () => {
  context = await browser.newContext()
  problems = await collectProblems(context)
})

afterEach(async () => {
  await context.close()
  expect(problems).toEqual([])
})

async function openTab(url = server.resolvedUrls?.local[0] as string) {
  const page = await context.newPage()
  await page.goto(url, { timeout: 120_000 })
  return page
}

const run = <Result>(page: Page, name: string, ...args: unknown[]) =>
  page.evaluate<Result>(`${name}(...${JSON.stringify(args)})`)
const rpc = (page: Page, ...args: unknown[]) => run<string>(page, 'rpc', ...args)

async function startTab(options = {}, url?: string) {
  const page = await openTab(url)
  await run(page, 'start', options)
  return page
}

async function connect(page: Page) {
  return createShieldedWalletClient({
    chain: devnet,
    account: privateKeyToAccount(await page.evaluate('node.accounts[0].privateKey')),
    transport: custom({ request: ({ method, params = [] }) => rpc(page, method, ...params) }),
  })
}

async function storeSecret(page: Page) {
  const artifact = { abi: [], bytecode: creationCode(vault) }
  const { address: to } = await page.evaluate<{ address: `0x${string}` }>(
    `deployArtifact(node, ${JSON.stringify(artifact)})`,
  )
  const hash = await (await connect(page)).sendShieldedTransaction({ to, data: secret })
  return { to, hash }
}

test("the faucet of a visitor's own chain has no hourly limit", async () => {
  const page = await startTab()
  const to = numberToHex(0xaa, { size: 20 })
  for (let grant = 0; grant < 11; grant++) await rpc(page, 'shieldkit_requestFunds', to)
  expect(BigInt(await rpc(page, 'eth_getBalance', to, 'latest'))).toBe(110n * 10n ** 18n)
})

test('a built page runs shielded writes and reads, and ships no WebAssembly', async () => {
  const page = await startTab()
  const { to, hash } = await storeSecret(page)
  expect(await (await connect(page)).signedCall({ to, data: '0x01' })).toEqual({ data: secret })
  expect(await rpc(page, 'eth_getStorageAt', to, '0x0')).toBe(word(0))
  expect(await page.evaluate('lines.at(-1)')).toContain(hash)
  expect(page.workers()).toHaveLength(1)
  expect(readdirSync(join(root, 'dist/assets')).join()).not.toContain('.wasm')
  expect(await page.evaluate(`rpc('nothing').catch((error) => error.code)`)).toBe(-32601)
  expect(await page.evaluate(`rpc('eth_call', () => {}).catch((error) => error.code)`)).toBe(-32602)
  await page.evaluate('node.close()')
  expect(await page.evaluate(`rpc('eth_chainId').catch((error) => error.code)`)).toBe(4900)
})

test('a stored chain runs as testnet, and comes back as next', async () => {
  const connectRaw = (page: Page) =>
    connectNode(custom({ request: ({ method, params = [] }) => rpc(page, method, ...params) }))
  const first = await startTab({ persist: 'profiles', profile: 'testnet' })
  const testnet = connectRaw(first)
  await testnet.install(vault)
  const hash = await speak(testnet, 3).submit(secret)
  await testnet.client.waitForTransactionReceipt({ hash })
  await expect(startTab({ persist: 'profiles', profile: 'next' })).rejects.toThrow('Another tab')
  // The two profiles give a block's time in different units.
  const { timestamp: _, ...seen } = await testnet.client.getBlock()
  await first.close()

  const next = connectRaw(await startTab({ persist: 'profiles', profile: 'next', blockTime: 0 }))
  expect(await next.client.getBlock({ blockNumber: seen.number })).toMatchObject(seen)
  expect(await speak(next, 4).read('0x')).toBe(secret)
  expect(await speak(next, 4).tokenBalance()).toBeLessThan(10_000_000_000n)
})

test("it runs under Vite's dev server with no settings", async () => {
  const dev = await (await createServer({ ...config, server: address })).listen()
  onTestFinished(() => dev.close())
  const page = await startTab({ chainId: 7 }, dev.resolvedUrls?.local[0])
  expect(await rpc(page, 'eth_chainId')).toBe('0x7')
  expect(await rpc(page, 'eth_call', noPairs)).toBe(word(1))
})

test("TEN's rules run in a worker too", async () => {
  expect(await rpc(await startTab({ network: 'ten' }), 'eth_chainId')).toBe(numberToHex(5443))
})

test('the worker has an account past the tenth', async () => {
  const page = await startTab({ accounts: 11 })
  expect(await page.evaluate('node.accounts[10].address')).toBe(
    mnemonicToAccount(defaultMnemonic, { addressIndex: 10 }).address,
  )
})

test('the pairing curves run in the worker', async () => {
  const page = await startTab()
  expect(await rpc(page, 'eth_call', noPairs)).toBe(word(1))
  const zeroPair = { to: numberToHex(0x0f, { size: 20 }), data: numberToHex(0, { size: 384 }) }
  expect(await rpc(page, 'eth_call', zeroPair)).toBe(word(1))
})

test('a stored chain outlives its page, encrypted, until it is reset', async () => {
  const first = await startTab({ persist: 'app' })
  const { to, hash } = await storeSecret(first)
  const stored = await first.evaluate<string>(`new Promise((resolve) => {
    indexedDB.open('shieldkit-devnode:app').onsuccess = ({ target: { result } }) => {
      result.transaction('frames').objectStore('frames').getAll().onsuccess = ({ target }) =>
        resolve(target.result.map((frame) => String.fromCharCode(...frame)).join())
    }
  })`)
  expect(stored).toContain('"version":2')
  expect(stored).not.toContain('5ec2e7')
  await first.close()

  const second = await openTab()
  const wrongKey = run(second, 'start', { persist: 'app', networkKey: word(5) })
  await expect(wrongKey).rejects.toThrow(/another network key.*deleteDatabase/)
  await run(second, 'start', { persist: 'app' })
  expect(await rpc(second, 'eth_getTransactionReceipt', hash)).toMatchObject({ status: '0x1' })
  const slot = await rpc(second, 'eth_getFlaggedStorageAt', to, '0x0')
  expect(slot).toEqual({ value: secret, is_private: true })

  await rpc(second, 'anvil_reset')
  await second.reload()
  await run(second, 'start', { persist: 'app' })
  expect(await rpc(second, 'eth_blockNumber')).toBe('0x0')
})

test('tabs share one chain, and one takes over with its subscriptions', async () => {
  const first = await startTab({ persist: 'app' })
  const second = await startTab({ persist: 'app' })
  const subscription = await rpc(second, 'eth_subscribe', 'newHeads')
  const send = (page: Page) => rpc(page, 'eth_sendTransaction', { to: word(9).slice(0, 42) })
  const hashes = await Promise.all([first, second, first, second].map(send))
  expect(new Set(hashes).size).toBe(4)

  const third = await openTab()
  await expect(run(third, 'start', { persist: 'app', chainId: 5 })).rejects.toThrow('Another tab')

  await first.close()
  // The worker of a closed tab may live long enough to take up one request and lose it.
  await expect.poll(() => rpc(second, 'eth_blockNumber'), { timeout: 60_000 }).toBe('0x4')
  await send(second)
  await expect
    .poll(() => second.evaluate('messages.map(({ data }) => data.result.number)'))
    .toEqual(['0x1', '0x2', '0x3', '0x4', '0x5'])
  expect(await second.evaluate('messages.at(-1).data.subscription')).toBe(subscription)
  expect(await rpc(second, 'eth_unsubscribe', subscription)).toBe(true)

  await run(third, 'start', { persist: 'app' })
  await second.evaluate('node.close()')
  expect(await rpc(third, 'eth_blockNumber')).toBe('0x5')
})

test('a takeover rejects what the closed tab had taken up, and runs the rest once', async () => {
  const first = await startTab({ persist: 'app' })
  const second = await startTab({ persist: 'app' })
  // 25 million rounds of BLAKE2 hold the first tab's worker until it is ended.
  const slowCall = { to: `0x${'9'.padStart(40, '0')}`, data: '0x017d7840'.padEnd(2 + 213 * 2, '0') }
  await second.evaluate(`new Promise((accepted) => {
    new BroadcastChannel('${sharedName('app')}').onmessage = ({ data }) =>
      data.type === 'accepted' && accepted()
    window.taken = rpc('eth_call', ${JSON.stringify(slowCall)}).catch((error) => error.message)
  })`)
  await second.evaluate(`void (window.waiting = rpc('evm_mine'))`)
  await first.close()

  expect(await second.evaluate('taken')).toContain('Check whether this request took effect')
  await second.evaluate('waiting')
  expect(await rpc(second, 'eth_blockNumber')).toBe('0x1')
})

test('where a site may not save data, the node runs, and persist is explained', async () => {
  const blocked = await launchWithoutStorage()
  onTestFinished(blocked.close)
  const page = await blocked.context.newPage()
  await page.goto(server.resolvedUrls?.local[0] as string)
  await expect(run(page, 'start', { persist: 'app' })).rejects.toThrow('leave out persist')
  await run(page, 'start', {})
  expect(await rpc(page, 'eth_chainId')).toBe('0x7a69')
})

test.each(['seismic', 'ten'])(
  "%s's script has no test for a window, which Next.js would compile to true",
  (network) => {
    const script = readFileSync(join(packageRoot, `dist/bundle/${network}Worker.js`), 'utf8')
    expect(script.match(/typeof window/g)).toBeNull()
  },
)

test('bad options, and a call outside a browser, are explained', async () => {
  await expect(startTab({ chainId: -1 })).rejects.toThrow('Invalid chainId')
  await expect(startTab({ network: 'oasis' })).rejects.toThrow('expected seismic or ten')
  await expect(startTab({ mnemonic: 'not a mnemonic' })).rejects.toThrow('Invalid mnemonic')
  await expect(createWorkerDevnode()).rejects.toThrow('needs a browser')
})
