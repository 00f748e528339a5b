import { type Hex, parseEther, parseGwei, serializeTransaction } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { expect, test } from 'vitest'
import { assemble, beacon, returnTop, vault, word } from '../../../evm/test/support/bytecode.js'
import { alice, at, bob, start } from '../../test/support/node.js'
import { sealRequest } from '../../test/support/sealed.js'

const transfer = { chainId: 31337, to: at(9), value: 1n, gas: 21_000n, gasPrice: parseGwei('2') }
const sign = (fields = {}, account = alice) => account.signTransaction({ ...transfer, ...fields })

async function startSending(options = {}) {
  const node = await start(options)
  const submit = async (fields = {}, account = alice): Promise<Hex> =>
    node.rpc('eth_sendRawTransaction', await sign(fields, account))
  const receipt = (hash: Hex) => node.rpc('eth_getTransactionReceipt', hash)
  return { ...node, submit, receipt }
}

test('automatic mining has the receipt ready, and fills a gap in nonces', async () => {
  const { submit, receipt, rpc } = await startSending()
  expect(await receipt(await submit())).toMatchObject({ status: '0x1', blockNumber: '0x1' })
  const later = await submit({ nonce: 2 })
  expect(await receipt(later)).toBeNull()
  expect(await rpc('eth_getTransactionByHash', later)).toMatchObject({ blockNumber: null })
  expect(await rpc('txpool_status')).toEqual({ pending: '0x0', queued: '0x1' })
  expect(await rpc('eth_getTransactionCount', alice.address, 'pending')).toBe('0x1')
  await submit({ nonce: 1 })
  expect(await receipt(later)).toMatchObject({ status: '0x1', blockNumber: '0x3' })
})

test.each([
  ['nonce too low', { nonce: 0 }],
  ['chain id', { chainId: 1 }],
  ['insufficient funds', { value: parseEther('10000') }],
  ['intrinsic gas too low', { gas: 20_999n }],
  ['exceeds block gas limit', { gas: 30_000_001n }],
  ['less than block base fee', { gasPrice: 1n }],
  ['max initcode size', { to: null, gas: 9_000_000n, data: `0x${'00'.repeat(49_153)}` }],
])('what can never be mined is refused at once: %s', async (reason, fields) => {
  const { submit, rpc } = await startSending()
  await submit({ value: 2n })
  await expect(submit({ nonce: 1, ...fields })).rejects.toThrow(reason)
  await expect(submit({ nonce: 5, ...fields })).rejects.toThrow(reason)
  expect(await rpc('txpool_status')).toEqual({ pending: '0x0', queued: '0x0' })
  expect(await rpc('eth_blockNumber')).toBe('0x1')
})

test('blobs and malleable signatures are refused, and a signature from before EIP-155 works', async () => {
  const { rpc, submit, receipt } = await startSending()
  await expect(rpc('eth_sendRawTransaction', '0x03c0')).rejects.toThrow('blob transactions')
  await expect(rpc('eth_sendTransaction', { blobs: [] })).rejects.toThrow('blob transactions')
  const highS = serializeTransaction(transfer, { r: word(1), s: word(2n ** 255n), v: 27n })
  await expect(rpc('eth_sendRawTransaction', highS)).rejects.toThrow('invalid signature')
  expect((await receipt(await submit({ chainId: undefined }))).from).toBe(
    alice.address.toLowerCase(),
  )
})

test('manual mining counts the pool in nonces, and lets a higher fee replace', async () => {
  const { submit, receipt, rpc } = await startSending({ noMining: true })
  const replaced = await submit()
  const second = await submit({ nonce: 1 })
  await expect(submit()).rejects.toThrow('already known')
  await expect(submit({ value: 2n })).rejects.toThrow('underpriced')
  const first = await submit({ value: 5n, gasPrice: parseGwei('3') })
  const richest = await submit({ gasPrice: parseGwei('9') }, bob)
  expect(await rpc('eth_getTransactionByHash', replaced)).toBeNull()
  expect(await rpc('eth_getTransactionCount', alice.address, 'pending')).toBe('0x2')
  expect(await rpc('eth_getTransactionCount', alice.address, 'latest')).toBe('0x0')
  expect(await rpc('eth_getBalance', at(9), 'pending')).toBe('0x7')
  expect(await rpc('eth_getBalance', at(9), 'latest')).toBe('0x0')
  expect(await receipt(first)).toBeNull()
  await rpc('evm_mine')
  const { transactions } = await rpc('eth_getBlockByNumber', 'latest', false)
  expect(transactions).toEqual([richest, first, second])
})

test('what does not fit a block waits for the next', async () => {
  const { submit, rpc } = await startSending({ noMining: true, gasLimit: 50_000n })
  for (const nonce of [0, 1, 2]) await submit({ nonce })
  await rpc('anvil_mine', 2)
  const count = (block: string) => rpc('eth_getBlockTransactionCountByNumber', block)
  expect([await count('0x1'), await count('0x2')]).toEqual(['0x2', '0x1'])
})

test('a waiting write that expires is dropped, and the log says why', async () => {
  const lines: string[] = []
  const node = await startSending({ log: (line: string) => lines.push(line) })
  await node.install(vault)
  const { parameter } = await sealRequest(node, word(1), { nonce: 1, expiresAtBlock: 1n })
  const hash = await node.rpc('eth_sendRawTransaction', parameter)
  await node.submit()
  expect(await node.rpc('eth_getTransactionByHash', hash)).toBeNull()
  expect(lines.at(-1)).toMatch(`Dropped ${hash}: request expired`)
})

test('interval mining makes blocks with and without transactions, until it is turned off', async () => {
  const { submit, receipt, rpc, client } = await startSending({ blockTime: 0.02 })
  await expect.poll(client.getBlockNumber, { timeout: 60_000 }).toBeGreaterThan(2n)
  const hash = await submit()
  await expect.poll(() => receipt(hash), { timeout: 60_000 }).toMatchObject({ status: '0x1' })
  await rpc('evm_setIntervalMining', 0)
  const waiting = await submit({ nonce: 1 })
  // Timers fire in order. Once a slower node has mined, a timer left running here would have fired.
  const slower = await start({ blockTime: 0.05 })
  await expect.poll(slower.client.getBlockNumber, { timeout: 60_000 }).toBeGreaterThan(1n)
  expect(await receipt(waiting)).toBeNull()
  await rpc('evm_setAutomine', true)
  expect(await receipt(waiting)).toMatchObject({ status: '0x1' })
})

test('with a base fee of zero, an account with no funds can send', async () => {
  const { submit, receipt } = await startSending({ baseFee: 0n })
  const hash = await submit({ gasPrice: 0n, value: 0n }, privateKeyToAccount(word(3)))
  expect(await receipt(hash)).toMatchObject({ status: '0x1', effectiveGasPrice: '0x0' })
})

test("concurrent requests never see each other's half-done state", async () => {
  const { install, rpc } = await start()
  const other = await install(beacon, at(1))
  // Raises slot 0, calls out, then raises slot 1. With no calldata, it returns their difference.
  const raise = (slot: number) => `${slot} SLOAD 1 ADD ${slot} SSTORE`
  const to = await install(
    assemble(`CALLDATASIZE @write JUMPI 1 SLOAD 0 SLOAD SUB ${returnTop}
      write: ${raise(0)} 0 0 0 0 0 ${other} GAS CALL ${raise(1)} 0 SLOAD ${returnTop}`),
  )
  const rounds = await Promise.all(
    Array.from({ length: 30 }, () =>
      Promise.all([
        rpc('eth_sendTransaction', { to, data: '0x01' }),
        rpc('eth_call', { to }),
        rpc('eth_call', { to, data: '0x01' }),
        rpc('eth_estimateGas', { to, data: '0x01' }),
      ]),
    ),
  )
  expect(rounds.map(([, difference]) => Number(difference))).toEqual(rounds.map(() => 0))
  expect(rounds.map(([, , next]) => Number(next))).toEqual(rounds.map((_, round) => round + 2))
  expect(await rpc('eth_getStorageAt', to, '0x1')).toBe(word(30))
})
