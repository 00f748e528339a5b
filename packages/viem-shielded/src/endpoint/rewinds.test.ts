import { describe, expect, test } from 'vitest'
import { setUp, signers, startNode } from '../../test/setup.js'
import { answerFrom, startStaleNode } from '../../test/staleNode.js'
import { rpcError } from '../../test/wallet.js'
import { getEndpoint } from './getEndpoint.js'

describe.each(signers)('with %s', (signer) => {
  test('a write that a reorganisation undid leaves no gap, though its recent block stays', async () => {
    const { vault, link, cheat, mined } = await setUp(signer)
    // As on a real network, only the blocks themselves tell.
    link.intercept = ({ method }, forward) =>
      /^(shieldkit|anvil)_/.test(method) ? Promise.reject(rpcError(-32601, 'no method')) : forward()
    await mined(vault.twrite.append([1n]))
    await cheat('anvil_rollback', 1)
    await cheat('anvil_mine', 2)
    await vault.write.append([2n])
    expect(await vault.tread.appended()).toEqual([2n])
  })
})

test('a read is as new as a receipt from below the blocks that a snapshot undid', async () => {
  const { vault, link, cheat, mined } = await setUp()
  const stale = await startStaleNode(link.node)
  const snapshot = await cheat('evm_snapshot')
  await cheat('anvil_mine', 5)
  const { transactionHash } = await mined(vault.twrite.append([1n]))
  const raw = await cheat('eth_getRawTransactionByHash', transactionHash)
  await cheat('evm_revert', snapshot)
  await mined(cheat('eth_sendRawTransaction', raw))
  const left = answerFrom(link, stale, (method) => method === 'eth_blockNumber')
  expect([await vault.tread.appended(), left()]).toEqual([[1n], 0])
})

test('every caller learns of a restart, and a lagging node is no rewind after it', async () => {
  const { client, publicClient, link, cheat } = await setUp()
  link.intercept = ({ method }, forward) =>
    /^(shieldkit|anvil)_/.test(method) ? Promise.reject(rpcError(-32601, 'no method')) : forward()
  await cheat('anvil_mine', 5)
  const old = await publicClient.getBlock()
  link.node = await startNode({ timestamp: 1_800_000_000 })
  for (const each of [client, publicClient, client])
    expect(await getEndpoint(each).isRewound(old)).toBe(true)

  const stale = await startStaleNode(link.node)
  await cheat('anvil_mine', 2)
  const fresh = await publicClient.getBlock()
  link.node = stale
  expect(await getEndpoint(client).isRewound(fresh)).toBe(false)
})
