import { statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { assemble, word } from '../../../evm/test/support/bytecode.js'
import { simulateMonth } from '../../test/support/month.js'
import { alice, startCommand, temporaryFolder } from '../../test/support/node.js'

// How long these restarts take is in the benchmark.

test('a month of empty blocks at 250 ms takes a few megabytes, and the node goes on from it', async () => {
  const path = join(temporaryFolder(), 'chain')
  const blocks = BigInt(await simulateMonth(path, 250))
  expect(statSync(path).size).toBeLessThan(10e6)
  const { client, send } = await startCommand(['--state', path])
  const [first, before, middle] = await Promise.all(
    [1n, blocks / 2n - 1n, blocks / 2n].map((blockNumber) => client.getBlock({ blockNumber })),
  )
  expect(middle?.parentHash).toBe(before?.hash)
  expect(Number(middle?.timestamp) - Number(first?.timestamp)).toBeCloseTo(15 * 86_400, -1)
  expect((await send({ to: alice.address })).blockNumber).toBe(blocks + 1n)
})

test('a chain of 20,000 writes restarts with each of them, and with its history', async () => {
  const flags = ['--quiet', '--state', join(temporaryFolder(), 'chain')]
  const first = await startCommand(flags)
  const to = await first.install(assemble('0 CLOAD 1 ADD 0 CSTORE'))
  const params = [{ to, gas: 50_000 }]
  const batch = Array(1000).fill({ id: 1, method: 'eth_sendUnsignedTransaction', params })
  for (let sent = 0; sent < 20_000; sent += batch.length)
    await (await fetch(first.url, { method: 'POST', body: JSON.stringify(batch) })).text()
  const head = await first.rpc('eth_getBlockByNumber', 'latest', true)
  await first.stop('SIGKILL')

  const { rpc } = await startCommand(flags)
  expect(await rpc('eth_getBlockByNumber', 'latest', true)).toEqual(head)
  for (const block of [1, 12_345, 20_000])
    expect(await rpc('eth_getFlaggedStorageAt', to, 0, block)).toEqual({
      value: word(block),
      is_private: true,
    })
})
