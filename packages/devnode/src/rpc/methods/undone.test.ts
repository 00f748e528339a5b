import { zeroHash } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import { word } from '../../../../evm/test/support/bytecode.js'
import { at, start } from '../../../test/support/node.js'
import { Removals } from '../../chain/removals.js'
import { limits } from '../../policy/limits.js'

test.each([
  ['evm_revert', ['0x0']],
  ['anvil_rollback', [1]],
  ['anvil_reset', []],
])('%s undoes a block and its transaction', async (method, params) => {
  const { rpc, send } = await start()
  await rpc('evm_snapshot')
  const { transactionHash, blockHash } = await send({ to: at(1) })
  expect(await rpc('shieldkit_isUndone', transactionHash, blockHash, zeroHash)).toBe(false)
  await rpc(method, ...params)
  expect(await rpc('shieldkit_isUndone', zeroHash, transactionHash)).toBe(true)
  expect(await rpc('shieldkit_isUndone', blockHash)).toBe(true)
  expect(await rpc('shieldkit_isUndone', zeroHash)).toBe(false)
})

test('what is on the chain again is not undone', async () => {
  const { rpc, send } = await start()
  const empty = await rpc('anvil_dumpState')
  const { transactionHash, blockHash } = await send({ to: at(1) })
  const full = await rpc('anvil_dumpState')
  await rpc('anvil_loadState', empty)
  expect(await rpc('shieldkit_isUndone', transactionHash)).toBe(true)
  await rpc('anvil_loadState', full)
  expect(await rpc('shieldkit_isUndone', transactionHash, blockHash)).toBe(false)
})

test('a revert undoes the waiting transactions that it takes from the pool, and no others', async () => {
  const { rpc, client } = await start({ noMining: true })
  const kept = await client.sendTransaction({ to: at(1) })
  const id = await rpc('evm_snapshot')
  const removed = await client.sendTransaction({ to: at(2) })
  await rpc('evm_revert', id)
  expect(await rpc('shieldkit_isUndone', kept)).toBe(false)
  expect(await rpc('shieldkit_isUndone', removed)).toBe(true)
})

test.each(['seismic', 'ten'] as const)('a public %s node answers too', async (network) => {
  const { rpc } = await start({ network, public: true, networkKey: word(5) })
  expect(await rpc('shieldkit_isUndone', zeroHash)).toBe(false)
  await expect(rpc('shieldkit_isUndone', '0x12')).rejects.toThrow('Invalid hash')
})

test('once it has forgotten a rewind, it refuses to guess, and still answers what it knows', async () => {
  const { rpc, client } = await start()
  // The real limit would take a million blocks to reach.
  const { removedRuns } = limits
  onTestFinished(() => void Object.assign(limits, { removedRuns }))
  Object.assign(limits, { removedRuns: 2 })
  const hashes = []
  for (let round = 0; round <= limits.removedRuns; round++) {
    if (round === limits.removedRuns) expect(await rpc('shieldkit_isUndone', zeroHash)).toBe(false)
    const id = await rpc('evm_snapshot')
    await rpc('anvil_mine', 1000)
    hashes.push((await client.getBlock({ blockNumber: 500n })).hash)
    await rpc('evm_revert', id)
  }
  await expect(rpc('shieldkit_isUndone', hashes[0])).rejects.toMatchObject({ code: -32000 })
  expect(await rpc('shieldkit_isUndone', hashes[0], hashes[1])).toBe(true)
  expect(await rpc('shieldkit_isUndone', (await client.getBlock()).hash)).toBe(false)
})

test('the hashes that are forgotten are those whose last removal is the earliest', () => {
  const removals = new Removals()
  for (let index = 0; index < limits.removedHashes; index++) removals.add(word(index))
  removals.add(word(0))
  removals.add(word(limits.removedHashes))
  removals.trim()
  expect([0, 1, 2].map((index) => removals.has(word(index)))).toEqual([true, undefined, true])
})
