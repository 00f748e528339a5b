import { execFileSync } from 'node:child_process'
import { parseEther } from 'viem'
import { mnemonicToAccount } from 'viem/accounts'
import { expect, test } from 'vitest'
import { alice, keys, startCommand } from '../../test/support/node.js'
import { command, launchDevnode } from '../../test/support/processes.js'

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

test('--profile sets the rules and the block time, and -b 0 overrides that', async () => {
  const { rpc, output } = await startCommand(['--profile', 'testnet'])
  expect(output()).toMatch(/profile testnet.*10000 sUSDC each.*every 0.25 s/s)
  expect(await rpc('eth_getBalance', alice.address)).toBe('0x0')
  const next = await startCommand(['--profile', 'next', '-b', '0'])
  expect(await next.rpc('anvil_getAutomine')).toBe(true)
})

test('--help lists the flags', () => {
  expect(`${execFileSync(process.execPath, [command, '--help'])}`).toContain('--network-key HEX')
})
