import { execFileSync } from 'node:child_process'
import { parseEther } from 'viem'
import { mnemonicToAccount } from 'viem/accounts'
import { expect, test } from 'vitest'
import { warnIfExposed } from '../src/cli/banner.js'
import { parseFlags } from '../src/cli/parseFlags.js'
import { resolveOptions } from '../src/options.js'
import { word } from './support/bytecode.js'
import { alice, keys, startCommand } from './support/node.js'
import { command, launchDevnode } from './support/processes.js'

const read = (line: string) => resolveOptions(parseFlags(line.split(' '), {}).node)

test('the banner shows the accounts and their keys, and Ctrl-C ends it cleanly', async () => {
  const { output, stop, child, url } = await startCommand()
  for (const text of [alice.address, keys[0], 'no TEE', 'the default, which is public'])
    expect(output()).toContain(text)
  await expect(launchDevnode(['--port', new URL(url).port])).rejects.toThrow(
    /exit 1: .*already in use/,
  )
  await stop('SIGINT')
  expect(child.exitCode).toBe(0)
})

test("anvil's flags shape the chain", async () => {
  const mnemonic = `${'abandon '.repeat(11)}about`
  const flags =
    '-a 2 --balance 1.5 --chain-id 5124 --gas-limit 9000000 --base-fee=7 --timestamp 1000 -b 0.6 --silent'
  const { client, rpc, output } = await startCommand([...flags.split(' '), '-m', mnemonic])
  const { address } = mnemonicToAccount(mnemonic, { addressIndex: 1 })
  expect((await rpc('eth_accounts')).slice(1)).toEqual([address])
  expect(await client.getBalance({ address })).toBe(parseEther('1.5'))
  expect(await client.getChainId()).toBe(5124)
  const genesis = await client.getBlock({ blockNumber: 0n })
  expect(genesis).toMatchObject({ gasLimit: 9_000_000n, baseFeePerGas: 7n, timestamp: 1000n })
  expect(await rpc('anvil_getIntervalMining')).toBe(0.6)
  expect(output()).toMatch(/^Listening on 127\.0\.0\.1:\d+\n$/)
})

test('--help lists the flags', () => {
  expect(`${execFileSync(process.execPath, [command, '--help'])}`).toContain('--network-key HEX')
})

test.each([
  ['--prot 1', "Unknown option '--prot'. Run shieldkit-devnode --help"],
  ['--port 70000', 'Invalid --port'],
  ['--block-time 0,6', 'expected a number such as 2 or 0.6'],
  ['--host=', 'Invalid --host'],
  ['--fork-url=x', 'Leave out --fork-url'],
  ['--network nowhere', 'Invalid network'],
  ['--public', 'key of its own'],
])('%s is explained', (line, message) => {
  expect(() => read(line)).toThrow(message)
})

test.each(['--network-key 0x5ec2e7', '-m 5ec2e7', '-m test 5ec2e7', '--netwrok-key=5ec2e7'])(
  'the error for %s does not repeat the secret',
  (line) => {
    expect(() => read(line)).toThrow(/^(?!.*5ec2e7).*(Invalid|Run shieldkit)/)
  },
)

test('binding beyond loopback warns, unless the node is public', () => {
  const config = resolveOptions({})
  for (const host of ['0.0.0.0', '::', '192.168.0.2', '127.example'])
    expect(warnIfExposed(config, host)).toContain('beyond loopback')
  for (const host of ['127.0.0.1', '::1', 'localhost'])
    expect(warnIfExposed(config, host)).toBeUndefined()
  expect(warnIfExposed(read(`--public --network-key ${word(5)}`), '0.0.0.0')).toBeUndefined()
})
