import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { assemble, word } from '../../../evm/test/support/bytecode.js'
import { alice, at, keys, startCommand, temporaryFolder } from '../../test/support/node.js'
import { launchDevnode } from '../../test/support/processes.js'

test('--dump-state writes at exit, and --load-state leaves its file as it is', async () => {
  const folder = temporaryFolder()
  const [path, text] = [join(folder, 'chain'), join(folder, 'text')]
  const first = await startCommand(['--dump-state', path])
  await first.send({ to: await first.install(assemble('7 0 CSTORE')) })
  const { instanceId } = await first.rpc('hardhat_metadata')
  writeFileSync(text, `"${await first.rpc('anvil_dumpState')}"\r\n`)
  await first.stop('SIGINT')
  const saved = readFileSync(path)

  for (const source of [path, text]) {
    const { rpc, stop } = await startCommand(['--load-state', source])
    const slot = await rpc('eth_getFlaggedStorageAt', at(0), '0x0')
    expect(slot).toEqual({ value: word(7), is_private: true })
    expect(await rpc('hardhat_metadata')).toMatchObject({ instanceId, latestBlockNumber: 1 })
    await rpc('evm_mine')
    await stop()
  }
  await expect(
    launchDevnode(['--load-state', path, '--dump-state', path, '--chain-id', '5']),
  ).rejects.toThrow('left it as it was')
  expect(readFileSync(path)).toEqual(saved)

  const both = await startCommand(['--load-state', path, '--dump-state', path])
  await both.rpc('evm_mine')
  await both.stop()
  expect(readdirSync(folder)).toEqual(['chain', 'text'])
  expect(await (await startCommand(['--state', path])).rpc('eth_blockNumber')).toBe('0x2')
})

test('a missing file is refused, and a dump replaces no other kind of file', async () => {
  const path = join(temporaryFolder(), 'state.json')
  await expect(launchDevnode(['--load-state', path])).rejects.toThrow('no such file')
  writeFileSync(path, '{"accounts":{}}')
  await expect(launchDevnode(['--dump-state', path])).rejects.toThrow('not a state saved by')
  expect(readFileSync(path, 'utf8')).toBe('{"accounts":{}}')
})

test("--config-out writes anvil's JSON, for its owner alone", async () => {
  const path = join(temporaryFolder(), 'new/config.json')
  await startCommand(['--config-out', path, '-a', '1', '--timestamp', '99', '--gas-price', '8'])
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({
    available_accounts: [alice.address.toLowerCase()],
    private_keys: [keys[0]],
    wallet: { mnemonic: `${'test '.repeat(11)}junk`, derivation_path: "m/44'/60'/0'/0/" },
    base_fee: '1000000000',
    gas_price: '8',
    gas_limit: '30000000',
    genesis_timestamp: '99',
  })
  expect(statSync(path).mode & 0o777).toBe(0o600)
})
