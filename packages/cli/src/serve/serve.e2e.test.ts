import { spawn } from 'node:child_process'
import { once } from 'node:events'
import {
  chmodSync,
  cpSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs'
import { join } from 'node:path'
import {
  createShieldedWalletClient,
  getShieldedContract,
  requestFunds,
} from '@shieldkit/viem-shielded'
import { createJiti } from 'jiti'
import { createPublicClient, type ParseAbi, webSocket } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { expect, onTestFinished, test, vi } from 'vitest'
import { runCommand } from '../../test/command.js'
import { configWith, createFolder, safeSource, writeFiles } from '../../test/project.js'

const bin = join(import.meta.dirname, '../../bin/shieldkit.js')
type SafeAbi = ParseAbi<['function add(uint256)', 'function mine() view returns (uint256)']>
const deploySafe = "const safe = await deploy('Safe', [0n])"

/** An app whose build runs `shieldkit build`, as the template's does, and publishes its addresses. */
function createApp(config = configWith(`${deploySafe}; return { safe }`), files = {}) {
  const root = createFolder({
    'shieldkit.config.ts': config,
    'contracts/Safe.sol': safeSource,
    'package.json': JSON.stringify({
      type: 'module',
      scripts: { build: `node ${JSON.stringify(bin)} build && node build.js` },
    }),
    'build.js': `import { cpSync } from 'node:fs'\ncpSync('generated/contracts.ts', 'dist/index.html')`,
    ...files,
  })
  symlinkSync(join(import.meta.dirname, '../../../../node_modules'), join(root, 'node_modules'))
  return root
}

async function serve(root: string, args: string[] = []) {
  const child = spawn(process.execPath, [bin, 'serve', '--host', '127.0.0.1', ...args], {
    cwd: root,
    env: { ...process.env, PORT: '0', NO_COLOR: '1', npm_config_update_notifier: 'false' },
  })
  const closed = once(child, 'close').then(([code]) => code)
  function stop() {
    child.kill('SIGTERM')
    return closed
  }
  onTestFinished(async () => void (await stop()))
  let output = ''
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => {
        output += chunk
        const found = /Open (\S+)\n/.exec(output)?.[1]
        if (found) resolve(found)
      })
    closed.then(() => reject(new Error(output)))
  })
  return { url, stop, closed, output: () => output }
}

/** Loads the generated code as a page at this address would, and plays as a visitor. */
async function visit(
  root: string,
  url: string,
  account = privateKeyToAccount(generatePrivateKey()),
) {
  vi.stubGlobal('location', new URL(url))
  const jiti = createJiti(root, { moduleCache: false, fsCache: false })
  const [{ chain, transport }, contracts] = (await Promise.all(
    ['chain', 'contracts'].map((name) => jiti.import(join(root, 'generated', `${name}.ts`))),
    // biome-ignore lint/suspicious/noExplicitAny: code that was generated a moment ago
  ).finally(() => vi.unstubAllGlobals())) as any[]
  const client = await createShieldedWalletClient({ chain, transport, account })
  await requestFunds(client, { address: account.address })
  const safe = getShieldedContract({
    address: contracts.safe.address,
    abi: contracts.safe.abi as SafeAbi,
    client,
  })
  return {
    chain,
    contracts,
    client,
    add: async (amount: bigint) =>
      client.waitForTransactionReceipt({ hash: await safe.write.add([amount]) }),
    total: () => safe.read.mine(),
  }
}

test('an app goes online, and carries on from a restart or from a copy taken while it ran', async () => {
  const root = createApp()
  const data = join(root, '.shieldkit-data')
  const first = await serve(root)
  expect(first.output()).toContain('its operator can read every secret')
  expect(await (await fetch(`${first.url}/healthz`)).text()).toBe('ok\n')
  const visitor = await visit(root, first.url)
  const { chain, contracts, client } = visitor
  expect(chain.id).not.toBe(31337)
  expect(chain.rpcUrls.default.http).toEqual([`${first.url}/rpc/dev`])
  expect(readFileSync(join(root, 'generated/chain.ts'), 'utf8')).not.toContain(first.url)
  expect(await (await fetch(first.url)).text()).toContain(contracts.safe.address)
  for (const method of ['anvil_dumpState', 'evm_mine', 'eth_getFlaggedStorageAt'])
    await expect(client.request({ method } as never)).rejects.toMatchObject({ code: -32601 })
  const live = createPublicClient({
    transport: webSocket(`${first.url.replace('http', 'ws')}/rpc/dev`, { reconnect: false }),
  })
  expect(await live.getChainId()).toBe(chain.id)
  expect(statSync(data).mode & 0o077).toBe(0)
  const { networkKey, deployerKey } = JSON.parse(readFileSync(join(data, 'keys.json'), 'utf8'))
    .networks.dev
  for (const key of [networkKey, deployerKey]) expect(first.output()).not.toContain(key.slice(2))

  await visitor.add(40n)
  const backup = join(createFolder(), 'backup')
  const writing = visitor.add(0n)
  cpSync(data, backup, { recursive: true })
  chmodSync(backup, 0o755)
  await writing
  await visitor.add(2n)
  await expect(serve(root, ['--no-build'])).rejects.toThrow('is using .shieldkit-data')
  const restored = await serve(root, ['--data', backup, '--no-build'])
  expect(await (await visit(root, restored.url)).total()).toBe(40n)
  expect(statSync(backup).mode & 0o077).toBe(0)
  expect(await Promise.all([first.stop(), restored.stop()])).toEqual([0, 0])
  expect(readdirSync(data).filter((name) => name.endsWith('.lock'))).toEqual([])

  writeFiles(root, {
    'contracts/Extra.sol': 'pragma solidity ^0.8.24; contract Extra {}',
    'shieldkit.config.ts': configWith(
      `${deploySafe}; return { safe, extra: await deploy('Extra') }`,
    ),
  })
  const second = await serve(root)
  const later = await visit(root, second.url)
  expect([later.chain.id, later.contracts.safe.address]).toEqual([chain.id, contracts.safe.address])
  expect(await later.total()).toBe(42n)
  expect(await (await fetch(second.url)).text()).toContain(later.contracts.extra.address)
  await second.stop()

  rmSync(join(data, 'dev.state'))
  await expect(serve(root)).rejects.toThrow('dev.state is missing')
}, 300_000)

test("the app's own server and two networks share the port, and the command ends with that server", async () => {
  const networks =
    "networks: { ten: { devnode: { network: 'ten' } }, next: { devnode: { profile: 'next', accounts: 3 } } },"
  const source = safeSource.replaceAll('suint256', 'uint256')
  const root = createApp(configWith(`${deploySafe}; return { safe }`, networks), {
    'contracts/Safe.sol': source,
    'server.js': `import { createServer } from 'node:http'
createServer((request, response) => {
  if (request.url === '/end') process.exit(3)
  response.end(process.env.SHIELDKIT_ORIGIN)
}).listen(process.env.PORT, process.env.HOST)`,
  })
  const { url, closed, output } = await serve(root, ['--no-build', '--', 'node', 'server.js'])
  expect(await (await fetch(url)).text()).toBe(url)
  const visitor = await visit(root, url)
  expect(visitor.chain.rpcUrls.default.http).toEqual([`${url}/rpc/ten/v1/`])
  await visitor.add(5n)
  expect(await visitor.total()).toBe(5n)
  const body = JSON.stringify({ id: 1, method: 'eth_accounts' })
  expect(await (await fetch(`${url}/rpc/next`, { method: 'POST', body })).json()).toMatchObject({
    result: [],
  })
  await fetch(`${url}/end`).catch(() => {})
  expect(await closed).toBe(1)
  expect(output()).toContain('ended with code 3')
}, 300_000)

test.each([
  [['--static', '.'], 'holds the project itself'],
  [['--static', 'site', '--data', 'site/data'], 'the data folder must be apart'],
  [['--data', 'public/data', '--', 'next', 'start'], 'the data folder must be apart'],
  [['--data', 'contracts'], 'has files, but no keys.json'],
  [['--build', 'bundle'], 'has no script "bundle"'],
])('%j is refused before anything starts', async (args, reason) => {
  const before = process.listeners('SIGTERM')
  const { error } = await runCommand(createApp(), [
    'serve',
    '--host',
    '127.0.0.1',
    '--port',
    '0',
    ...args,
  ])
  expect(error).toContain(reason)
  expect(process.listeners('SIGTERM')).toEqual(before)
})
