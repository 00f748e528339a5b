import { expect, test } from 'vitest'
import { assemble, returnTop, word } from '../../evm/test/support/bytecode.js'
import { alice, at, bob, start } from '../test/support/node.js'
import { limits, maxGas } from './policy/limits.js'

test.each([
  ['fees', [1, 0, 2]],
  ['fifo', [0, 1, 2]],
] as const)('the order %s mines waiting transactions as %j', async (order, positions) => {
  const { rpc, client } = await start({ noMining: true, order })
  const hashes: string[] = []
  for (const [{ address: from }, gwei] of [
    [alice, 2],
    [bob, 9],
    [alice, 5],
  ] as const)
    hashes.push(await rpc('eth_sendTransaction', { from, to: at(0), gasPrice: gwei * 1e9 }))
  await rpc('evm_mine')
  expect((await client.getBlock()).transactions).toEqual(positions.map((index) => hashes[index]))
  expect((await rpc('anvil_nodeInfo')).transactionOrder).toBe(order)
})

test.each([
  [{ gasPrice: 7_000_000_000n }, 7_000_000_000n],
  [{ gasPrice: 5n }, 1_000_000_000n],
  [{ gasPrice: 0n, baseFee: 0n }, 0n],
])('with %o, the suggested and the paid price are %s', async (options, price) => {
  const { client, send } = await start(options)
  expect(await client.getGasPrice()).toBe(price)
  expect((await send({ to: at(0) })).effectiveGasPrice).toBe(price)
})

test.each([
  [30_000_000n, 30_000_000n, limits.callGas],
  [900_000_000n, 900_000_000n, 900_000_000n],
  [maxGas, limits.unlimitedCallGas, maxGas],
])('with a block limit of %s, a call has %s gas, or at most %s', async (gasLimit, usual, most) => {
  const { rpc, install } = await start({ gasLimit })
  const to = await install(assemble(`GAS ${returnTop}`))
  expect(BigInt(await rpc('eth_call', { to })) + 21_002n).toBe(usual)
  expect(BigInt(await rpc('eth_call', { to, gas: '0xffffffffffffffff' })) + 21_002n).toBe(most)
})

test('with no block limit, heavy, failing and shielded transactions are all mined', async () => {
  const { send, install, shielded, client } = await start({ gasLimit: maxGas })
  const heavy = await send({ to: await install(assemble('8000000 MLOAD')) })
  expect([heavy.status, heavy.gasUsed > 100_000_000n]).toEqual(['success', true])
  expect((await send({ to: await install(assemble('INVALID')) })).status).toBe('reverted')
  const hash = await (await shielded()).sendShieldedTransaction({ to: at(1), data: word(1) })
  expect((await client.getTransactionReceipt({ hash })).status).toBe('success')
})

test('a mnemonic with a wrong checksum is refused, and is not quoted', async () => {
  await expect(start({ mnemonic: `${'abandon '.repeat(11)}abandon` })).rejects.toThrow(
    /^Invalid mnemonic: (?!.*abandon).*checksum/,
  )
  const { rpc } = await start({ mnemonic: `${'abandon '.repeat(11)}about`, accounts: 1 })
  expect(`${await rpc('eth_accounts')}`).toMatch(/^0x9858effd232b4033e47d90003d41ec34ecaeda94$/i)
})
