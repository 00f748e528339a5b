import { keccak256 } from 'viem'
import { expect, test } from 'vitest'
import { word } from '../../../../evm/test/support/bytecode.js'
import { alice, at, start } from '../../../test/support/node.js'

const sign = (gasPrice = 10n ** 10n) =>
  alice.signTransaction({ chainId: 31337, to: at(0), gas: 21_000n, gasPrice })

test("viem's Sync action gets its receipt, and so does a dev account", async () => {
  const { client, rpc } = await start()
  const receipt = await client.sendTransactionSync({ account: alice, to: at(0) })
  expect(receipt).toEqual(await client.getTransactionReceipt({ hash: receipt.transactionHash }))
  expect(await rpc('eth_sendTransactionSync', { to: at(0) })).toMatchObject({ blockNumber: '0x2' })
  await expect(rpc('eth_sendTransactionSync', { to: at(0), type: '0x4a' })).rejects.toThrow(
    'does not sign shielded',
  )
})

test('other requests run while it waits for its block', async () => {
  const { rpc } = await start({ noMining: true })
  const receipt = rpc('eth_sendRawTransactionSync', await sign())
  await rpc('evm_mine')
  expect(await receipt).toMatchObject({ status: '0x1', blockNumber: '0x1' })
})

test('a public node has it for signed transactions only', async () => {
  const { rpc } = await start({ public: true, networkKey: word(5), blockTime: 0.02 })
  await rpc('shieldkit_requestFunds', alice.address)
  expect(await rpc('eth_sendRawTransactionSync', await sign())).toMatchObject({ status: '0x1' })
  await expect(rpc('eth_sendTransactionSync', {})).rejects.toMatchObject({ code: -32601 })
})

test('a timeout, a replacement and a closed node each give an error with the hash', async () => {
  const { rpc, devnode } = await start({ noMining: true })
  const [first, second, third] = await Promise.all([1n, 2n, 3n].map((n) => sign(n * 10n ** 10n)))
  const failure = (raw: unknown, timeout?: number) =>
    devnode
      .request({ method: 'eth_sendRawTransactionSync', params: [raw, timeout] } as never)
      .catch(({ code, data }) => [code, data])
  expect(await failure(first, 5)).toEqual([4, keccak256(first as never)])
  expect(await rpc('txpool_status')).toMatchObject({ pending: '0x1' })
  const replaced = failure(second)
  await rpc('eth_sendRawTransaction', third)
  await rpc('evm_mine')
  expect(await replaced).toEqual([-32000, keccak256(second as never)])
  const raw = await alice.signTransaction({
    chainId: 31337,
    to: at(0),
    nonce: 1,
    gas: 21_000n,
    gasPrice: 10n ** 10n,
  })
  const cutOff = failure(raw)
  await devnode.close()
  expect(await cutOff).toEqual([4900, keccak256(raw)])
})
