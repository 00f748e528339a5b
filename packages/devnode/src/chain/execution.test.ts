import { getContractAddress, maxUint64, numberToHex } from 'viem'
import { expect, test } from 'vitest'
import { assemble, returnTop, word } from '../../../evm/test/support/bytecode.js'
import { alice, at, start } from '../../test/support/node.js'

test('nonces have 64 bits, and a contract with the highest creates nothing', async () => {
  const { install, rpc } = await start()
  const to = await install(assemble(`0 0 0 CREATE ${returnTop}`))
  const nonce = maxUint64 - 1n
  await rpc('anvil_setNonce', to, numberToHex(nonce))
  for (const tag of ['latest', 'pending'])
    expect(await rpc('eth_getTransactionCount', to, tag)).toBe(numberToHex(nonce))
  expect(await rpc('eth_call', { to })).toBe(word(getContractAddress({ from: to, nonce })))
  await rpc('anvil_setNonce', to, numberToHex(maxUint64))
  expect(await rpc('eth_call', { to })).toBe(word(0))
})

test("a block's gas limit has 64 bits, and a transaction's 53", async () => {
  const { install, rpc } = await start()
  const to = await install(assemble('GASLIMIT GAS 0 0 LOG2'))
  await rpc('evm_setBlockGasLimit', numberToHex(maxUint64))
  const send = async (gas: bigint) =>
    rpc(
      'eth_sendRawTransaction',
      await alice.signTransaction({ chainId: 31337, to, gas, gasPrice: 10n ** 9n }),
    )
  await rpc('anvil_setBalance', alice.address, word(2n ** 100n))
  await expect(send(2n ** 53n)).rejects.toThrow('gas limit too high')
  const { logs } = await rpc('eth_getTransactionReceipt', await send(2n ** 53n - 1n))
  expect(logs[0].topics).toEqual([word(2n ** 53n - 1n - 21_004n), word(maxUint64)])
  const reloaded = await start()
  await reloaded.rpc('anvil_loadState', await rpc('anvil_dumpState'))
  expect((await reloaded.client.getBlock()).gasLimit).toBe(maxUint64)
})

test.each([
  [undefined, 2600],
  ['testnet', 100],
] as const)('with the profile %s, the first look at 0x6a costs %i gas', async (profile, gas) => {
  const { install, rpc } = await start({ profile, blockTime: 0 })
  await install(assemble(`GAS 0x6a EXTCODESIZE POP GAS SWAP1 SUB ${returnTop}`))
  expect(await rpc('eth_call', { to: at(0) })).toBe(word(gas + 7))
})
