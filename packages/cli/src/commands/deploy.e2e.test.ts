import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { startServer } from '@shieldkit/devnode/internal'
import { encryptKeystoreJson } from 'ethers'
import { createPublicClient, http } from 'viem'
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'
import { expect, onTestFinished, test } from 'vitest'
import { runCommand } from '../../test/command.js'
import { configWith, createFolder, safeSource, writeFiles } from '../../test/project.js'

const apiKey = 'private-api-key-0123456789'
const seed = "const safe = await deploy('Safe', [0n]); await safe.write.add([424242n]);"

async function setUp(body = `${seed} return { safe }`) {
  const server = await startServer({ port: 0, chainId: 777, profile: 'testnet', blockTime: 0 })
  onTestFinished(server.close)
  const chain = `{ ...devnet, id: 777, name: '</script>\\'\`\${x}\\u2028' }`
  const networks = `networks: { live: { chain: ${chain}, rpcUrl: '${server.url}/?key=${apiKey}' } },`
  const root = createFolder({
    'contracts/Safe.sol': safeSource,
    'shieldkit.config.ts': configWith(body, networks),
  })
  const key = generatePrivateKey()
  const address = privateKeyToAddress(key)
  return {
    root,
    key,
    address,
    read: (path) => readFileSync(join(root, path), 'utf8'),
    deploy: (args = [], env = { DEPLOYER_KEY: key }) =>
      runCommand(root, ['deploy', '--network', 'live', ...args], env),
    countSent: () =>
      createPublicClient({ transport: http(server.url) }).getTransactionCount({ address }),
  }
}

test('it warns first, resumes after a failure, skips what is done, and feeds the build', async () => {
  const fail = "if (process.env.FAIL) throw new Error('Oops ' + process.env.DEPLOYER_KEY);"
  const { root, key, read, deploy, countSent } = await setUp(`${seed} ${fail} return { safe }`)
  const failed = await deploy([], { DEPLOYER_KEY: key, FAIL: '1' })
  expect(failed.output).toMatch(
    /^Shieldkit's compiler is unaudited.*\nConstructor arguments are public/,
  )
  expect(failed.error).toMatch(/in shieldkit.config.ts: Oops 0x\[hidden\]\nRun the command again/)
  expect((await runCommand(root, ['build', '--network', 'live'])).error).toContain(
    'Nothing is deployed',
  )

  expect(await deploy()).toEqual({ output: expect.stringContaining('Safe.add is unchanged') })
  const record = read('deployments/live.json')
  await deploy()
  expect([await countSent(), read('deployments/live.json')]).toEqual([2, record])
  expect(readdirSync(join(root, 'deployments'))).toEqual(['live.json'])

  await runCommand(root, ['build'], { SHIELDKIT_NETWORK: 'live' })
  const { safe, addresses } = await import(join(root, 'generated/contracts.ts'))
  expect(safe).toEqual({ ...JSON.parse(record).contracts.safe, chainId: 777 })
  expect(addresses).toEqual({ 777: { safe: safe.address } })
  const settings = /settings = (.*) as const/s.exec(read('generated/chain.ts'))[1]
  expect(JSON.parse(settings).name).toBe(`</script>'\`\${x}\u2028`)
  const shipped = record + read('generated/chain.ts') + read('generated/contracts.ts')
  for (const text of [apiKey, key.slice(2), '424242', 'shieldkit.config', '</script>'])
    expect(shipped).not.toContain(text)
})

test('after a --reset that failed, the same command pays nothing twice', async () => {
  const fail = "if (process.env.FAIL) throw new Error('Oops');"
  const { key, deploy, countSent } = await setUp(`${seed} ${fail} return { safe }`)
  await deploy()
  const failed = await deploy(['--reset'], { DEPLOYER_KEY: key, FAIL: '1' })
  expect(failed.error).toContain('Run the command again')
  expect((await deploy(['--reset'])).error).toBeUndefined()
  expect(await countSent()).toBe(4)
  await deploy(['--reset'])
  expect(await countSent()).toBe(6)
})

test('a --reset that is killed after its last send goes on, with its lock left behind', async () => {
  const kill = "if (process.env.KILL) process.kill(process.pid, 'SIGKILL');"
  const { root, key, deploy, countSent } = await setUp(`${seed} ${kill} return { safe }`)
  const bin = join(import.meta.dirname, '../../bin/shieldkit.js')
  const env = { ...process.env, DEPLOYER_KEY: key, KILL: '1' }
  const args = [bin, 'deploy', '--network', 'live', '--reset']
  await once(spawn(process.execPath, args, { cwd: root, env, stdio: 'ignore' }), 'exit')
  expect([await countSent(), readdirSync(join(root, 'deployments')).length]).toEqual([2, 2])
  expect((await deploy(['--reset'])).error).toBeUndefined()
  expect(await countSent()).toBe(2)
})

test('a record of version 1 is read', async () => {
  const { root, read } = await setUp()
  const stored = readFileSync(new URL('../../test/fixtures/deployment-v1.json', import.meta.url))
  writeFiles(root, { 'deployments/live.json': stored })
  await runCommand(root, ['build', '--network', 'live'])
  expect(read('generated/contracts.ts')).toContain(JSON.parse(stored).contracts.safe.address)
})

test('the key may come from a keystore that ethers wrote', async () => {
  const { root, key, address, deploy, countSent } = await setUp()
  const keystore = await encryptKeystoreJson({ address, privateKey: key }, 'pass word', {
    scrypt: { N: 1024 },
  })
  writeFiles(root, { 'key.json': `\uFEFF${keystore}` })
  const args = ['--keystore', 'key.json']
  expect((await deploy(args, {})).error).toContain('Set KEYSTORE_PASSWORD')
  expect((await deploy(args, { KEYSTORE_PASSWORD: 'wrong' })).error).toContain('Check the password')
  expect((await deploy(args, { KEYSTORE_PASSWORD: 'pass word' })).error).toBeUndefined()
  expect(await countSent()).toBe(2)
})

test('artifacts in the layout of sforge are deployed with their libraries, and nothing is compiled', async () => {
  const body =
    "const user = await deploy('User'); if (await user.tread.get() !== 14n) throw 1; return { user }"
  const { root, deploy, countSent } = await setUp(body)
  writeFiles(root, {
    'lib/Twice.sol':
      'library Twice { function of_(uint a) external pure returns (uint) { return 2 * a; } }',
    'contracts/Safe.sol':
      'import "../lib/Twice.sol"; contract User { function get() external pure returns (uint) { return Twice.of_(7); } }',
  })
  expect((await runCommand(root, ['build'])).error).toBeUndefined()
  renameSync(join(root, 'generated'), join(root, 'out'))
  rmSync(join(root, 'contracts'), { recursive: true })
  expect(await deploy(['--artifacts', 'out'])).toEqual({
    output: expect.not.stringContaining('unaudited'),
  })
  expect(await countSent()).toBe(2)
})

test('it compiles strictly', async () => {
  const { root, deploy, countSent } = await setUp()
  const leak = 'error Short(suint256 funds); function leak() external view { revert Short(total); }'
  writeFiles(root, { 'contracts/Safe.sol': safeSource.replace('function refuse', `${leak} $&`) })
  expect((await runCommand(root, ['build'])).error).toBeUndefined()
  expect((await deploy()).error).toContain('Safe.sol')
  expect(await countSent()).toBe(0)
})

test('bad input stops it before anything is sent or lost, and no key is printed', async () => {
  const { root, key, read, deploy, countSent } = await setUp()
  const other = await startServer({ port: 0 })
  const results = [
    [await deploy([], { DEPLOYER_KEY: key.slice(0, -1) }), 'a private key of 64 hex digits'],
    [await deploy(['--keystore', key]), 'To give a key, set DEPLOYER_KEY'],
    [await deploy(['--network', key]), 'Choose from live'],
    [await deploy(['--artifacts', 'out']), 'Run `sforge build` first'],
    [await deploy(['--rpc-url', other.url]), 'is on chain 31337, but live is chain 777'],
    [await deploy(['--rpc-url', other.url]), '--profile testnet --chain-id 777'],
  ]
  await other.close()
  results.push([
    await deploy(['--rpc-url', `${other.url}/${apiKey}`]),
    `No node answers at ${other.url}.`,
  ])
  expect(existsSync(join(root, 'deployments'))).toBe(false)

  for (const [text, message] of [
    ['', 'is not valid JSON'],
    ['<<<<<<< HEAD\n{}', 'Resolve its merge conflict'],
    ['{ "version": 3 }', 'a newer Shieldkit'],
    ['{ "version": 1, "chainId": 777 }', 'no valid "deployer"'],
  ]) {
    writeFiles(root, { 'deployments/live.json': text })
    results.push([await deploy(), message])
    expect(read('deployments/live.json')).toBe(text)
  }
  writeFiles(root, { 'deployments/live.json.lock': `${process.ppid}` })
  results.push([await deploy(), 'is deploying to live already'])

  for (const [{ output, error }, message] of results) {
    expect(error).toContain(message)
    expect(output + error).not.toMatch(new RegExp(`${key.slice(2, 20)}|${apiKey}`))
  }
  expect(await countSent()).toBe(0)
})
