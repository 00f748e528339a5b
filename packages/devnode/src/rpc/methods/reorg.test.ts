import { keccak256 } from 'viem'
import { expect, test } from 'vitest'
import { assemble, word } from '../../../../evm/test/support/bytecode.js'
import { startOnFrames } from '../../../test/support/memoryStore.js'
import { alice, at, bob, carol, start } from '../../../test/support/node.js'

const transfer = (from: string, value: number) => ({ from, to: at(0), value })

test('it replaces blocks with as many new ones, which hold what was given, in order', async () => {
  const { rpc, send, client } = await start()
  await send({ to: at(0), value: 1n })
  const { transactionHash } = await send({ to: at(0), value: 1000n })
  await rpc('anvil_mine', 2)
  await rpc('anvil_setBalance', at(5), word(10n ** 18n))
  const waiting = await rpc('eth_sendTransaction', { ...transfer(carol.address, 1), nonce: 3 })
  const raw = await bob.signTransaction({
    chainId: 31337,
    to: at(0),
    gas: 21_000n,
    gasPrice: 10n ** 11n,
  })
  await rpc('anvil_reorg', 3, [
    [transfer(alice.address, 10), 1],
    [raw, 1],
    [transfer(alice.address, 20), 1],
    [transfer(carol.address, 40), 2],
  ])
  expect(await client.getBlockNumber()).toBe(4n)
  expect(await client.getBalance({ address: at(0) })).toBe(71n)
  const { transactions } = await client.getBlock({ blockNumber: 3n })
  expect([transactions.length, transactions[1]]).toEqual([3, keccak256(raw)])
  expect(await rpc('shieldkit_isUndone', transactionHash)).toBe(true)
  expect(await rpc('eth_getTransactionByHash', waiting)).toMatchObject({ blockNumber: null })
})

test('a shielded write can move to another block, but the node signs none', async () => {
  const { rpc, install, shielded } = await start()
  const to = await install(assemble('0 CALLDATALOAD 0 CSTORE'))
  await rpc('evm_mine')
  const hash = await (await shielded()).sendShieldedTransaction({ to, data: word(9) })
  await rpc('evm_mine')
  await rpc('anvil_reorg', 2, [[await rpc('eth_getRawTransactionByHash', hash), 1]])
  expect(await rpc('eth_getTransactionReceipt', hash)).toMatchObject({ blockNumber: '0x3' })
  expect((await rpc('eth_getFlaggedStorageAt', to, '0x0')).value).toBe(word(9))
  await expect(rpc('anvil_reorg', 1, [[{ to, type: '0x4a' }, 0]])).rejects.toThrow('not sign')
})

test.each([
  [transfer(at(9), 1), 'insufficient funds'],
  [{ ...transfer(bob.address, 1), nonce: 5 }, 'does not fit its block'],
])('if %j is refused, the chain and its file stay as they were', async (request, message) => {
  const frames: Uint8Array[] = []
  const { rpc, send, client } = await startOnFrames(frames)
  await rpc('anvil_mine', 300)
  const { transactionHash, blockHash } = await send({ to: at(0), value: 1n })
  const snapshot = await rpc('evm_snapshot')
  await expect(rpc('anvil_reorg', 5, [[request, 3]])).rejects.toThrow(message)
  expect((await client.getBlock()).hash).toBe(blockHash)
  expect(await rpc('shieldkit_isUndone', transactionHash)).toBe(false)
  expect((await (await startOnFrames([...frames])).client.getBlock()).hash).toBe(blockHash)
  expect(await rpc('evm_revert', snapshot)).toBe(true)
  await expect(rpc('anvil_reorg', 302, [])).rejects.toThrow('only 301 were mined')
})
