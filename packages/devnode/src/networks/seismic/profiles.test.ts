import { type Hex, numberToHex, parseEther, size } from 'viem'
import { expect, test } from 'vitest'
import { assemble, vault, word } from '../../../../evm/test/support/bytecode.js'
import { speak, token } from '../../../test/support/gasToken.js'
import { alice, at, bob, start } from '../../../test/support/node.js'
import { sealRequest } from '../../../test/support/sealed.js'
import { getFields } from '../../getFields.js'
import { createDevnode } from '../../index.js'

test.each([
  [undefined, [1, 3, 4]],
  ['testnet', [3]],
  ['next', [4]],
] as const)('profile %s takes revisions %j, as bytes and as typed data', async (profile, taken) => {
  const node = await start({ profile, blockTime: 0 })
  await node.install(vault)
  for (const revision of [1, 3, 4] as const)
    for (const messageVersion of [0, 2] as const) {
      const secret = word(revision * 10 + messageVersion)
      const write = await sealRequest(node, secret, { revision, messageVersion })
      const read = await sealRequest(node, '0x', { revision, messageVersion, signedRead: true })
      const send = () => node.rpc('eth_sendRawTransaction', write.parameter)
      const call = () => node.rpc('eth_call', read.parameter)
      if (!taken.includes(revision as never)) {
        for (const request of [send, call])
          await expect(request()).rejects.toMatchObject({ code: -32602 })
        continue
      }
      const { gasPayment } = await node.rpc('eth_getTransactionByHash', await send())
      expect(gasPayment).toEqual(revision === 4 ? { type: 'auto' } : undefined)
      const answer = await call()
      expect(size(answer)).toBe(revision === 4 ? 61 : 48)
      expect(read.open(answer)).toBe(secret)
    }
})

test('the envelope wraps empty output and revert data, under a fresh nonce each time', async () => {
  const node = await start()
  const { parameter, open } = await sealRequest(node, '0x', { revision: 4, signedRead: true })
  const answer = await node.rpc('eth_call', parameter)
  expect([size(answer), open(answer)]).toEqual([29, '0x'])
  expect(await node.rpc('eth_call', parameter)).not.toBe(answer)
  await node.install(assemble('7 0 MSTORE 32 0 REVERT'))
  for (const method of ['eth_call', 'eth_estimateGas'])
    expect(open((await node.rpc(method, parameter).catch((error) => error)).data)).toBe(word(7))
})

test('lookups name the token that a transaction chose', async () => {
  const node = await start({ profile: 'next', noMining: true })
  const hash = await speak(node, 4).submit('0x', { gasPayment: { type: 'token', token } })
  const { gasPayment } = await node.rpc('eth_getTransactionByHash', hash)
  expect(gasPayment).toEqual({ type: 'token', token: token.toLowerCase() })
})

test("a profile's faucet gives native funds on request, with a limit of their own", async ({
  onTestFinished,
}) => {
  const node = await createDevnode({ profile: 'testnet' })
  onTestFinished(() => node.close())
  const address = '0x00000000000000000000000000000000000000aa'
  const ask = (...options: unknown[]) =>
    node.request({ method: 'shieldkit_requestFunds', params: [address, ...options] })
  expect(await ask()).toHaveProperty('token')
  const grant = `0x${(10n ** 19n).toString(16)}`
  expect(await ask({ native: true })).toBe(grant)
  await node.request({ method: 'evm_mine' })
  expect(await node.request({ method: 'eth_getBalance', params: [address, 'latest'] })).toBe(grant)
  await expect(ask({ native: true })).rejects.toThrow('faucet limit')
  for (const bad of ['native', { native: 1 }])
    await expect(ask(bad)).rejects.toThrow('{ native: true }')
})

test('with no profile there is no token, a priced read is free, and the faucet answers in wei', async () => {
  const node = await start({ balance: 0n })
  const { read, submit } = speak(node, 4)
  expect(await read('0x', { gasPrice: 10n ** 9n })).toBe('0x')
  await expect(submit('0x', { gasPayment: { type: 'token', token } })).rejects.toThrow(
    'this chain has none',
  )
  expect(await node.rpc('shieldkit_requestFunds', at(1))).toBe(numberToHex(parseEther('10')))
})

test.each([
  [undefined, '0x7'],
  ['testnet', '0x7'],
  ['next', '0x9612084f0316e0ebd5182f398e5195a51b5ca47667d4c9b26c9b26c9b26c9b2'],
] as const)('balances under profile %s', async (profile, balance) => {
  const { rpc, install } = await start({ profile, blockTime: 0 })
  await rpc('anvil_setBalance', await install(vault), 7)
  expect(await rpc('eth_getBalance', at(0), 'latest')).toBe(balance)
  expect(await rpc('eth_getBalance', at(0), 'latest', true)).toBe('0x7')
  expect(await rpc('eth_getAccountInfo', at(0), 'latest')).toEqual({
    balance: '0x7',
    nonce: '0x0',
    code: vault,
  })
  await expect(rpc('eth_getAccountInfo', at(0))).rejects.toMatchObject({ code: -32602 })
})

test('an estimate prices the plaintext, which can be too little for the pool', async () => {
  const { estimate, submit } = speak(await start({ profile: 'testnet', blockTime: 0 }), 3)
  const zeros = `0x${'00'.repeat(100)}` as const
  expect(await estimate(zeros)).toBe(22_000n)
  await expect(submit(zeros, { gas: 22_000n })).rejects.toThrow('intrinsic gas too low')
  expect(await speak(await start(), 3).estimate(zeros)).toBe(21_000n + 116n * 40n)
})

test('blocks come every 250 ms, with timestamps in milliseconds', async () => {
  const { devnode, rpc } = await start({ profile: 'testnet' })
  expect(await rpc('anvil_getIntervalMining')).toBe(0.25)
  const head = new Promise<{ number: Hex; timestamp: Hex }>((resolve) =>
    devnode.on('message', ({ data }) => resolve(getFields(data).result as never)),
  )
  await rpc('eth_subscribe', 'newHeads')
  const { number, timestamp } = await head
  expect((await rpc('eth_getBlockByNumber', number)).timestamp).toBe(timestamp)
  expect(Math.abs(Number(timestamp) - Date.now())).toBeLessThan(60_000)
})

test('a profile belongs to a network', async () => {
  await expect(createDevnode({ network: 'ten', profile: 'next' })).rejects.toThrow(
    'expected testnet on the network ten',
  )
  await expect(createDevnode({ profile: 'constructor' as never })).rejects.toThrow(
    'expected testnet or next',
  )
})

test('precompile 0x6a tells the type of transaction, and a signed read', async () => {
  const node = await start()
  const { read, write } = speak(node, 3)
  const info = { to: '0x000000000000000000000000000000000000006a' } as const
  const unsigned = (data: Hex) => node.rpc('eth_call', { ...info, data })
  expect([await read('0x', info), await read('0x01', info)]).toEqual([word(74), word(1)])
  expect([await unsigned('0x'), await unsigned('0x01')]).toEqual([word(0), word(0)])
  for (const data of ['0x00', '0x02', '0x0101'] as const)
    await expect(unsigned(data)).rejects.toThrow('halted')
  // Logs what the precompile says of this contract's calldata, having given it just 20 gas.
  const to = await node.install(
    assemble('CALLDATASIZE 0 0 CALLDATACOPY 32 0 CALLDATASIZE 0 0x6a 20 STATICCALL 32 0 LOG1'),
  )
  const receipts = [await write('0x'), await write('0x01'), await node.send({ to })]
  expect(receipts.map(({ logs: [log] }) => [log?.topics[0], log?.data])).toEqual(
    [74, 0, 2].map((answer) => [word(1), word(answer)]),
  )
})

test('a chain of testnet carries on as next, and with no profile', async () => {
  const testnet = await start({ profile: 'testnet', blockTime: 0 })
  await testnet.install(vault)
  await speak(testnet, 3).write(word(5))
  const balance = await speak(testnet, 3).tokenBalance()
  await testnet.rpc('evm_setAutomine', false)
  const waiting = await speak(testnet, 3).submit(word(6))
  const dump = await testnet.rpc('anvil_dumpState')

  const lines: string[] = []
  const next = await start({ profile: 'next', blockTime: 0, log: (line) => lines.push(line) })
  await next.rpc('anvil_loadState', dump)
  expect(lines).toEqual([expect.stringMatching(`Dropped ${waiting}: .* revision 4, not 3`)])
  expect([await speak(next, 4).read('0x'), await speak(next, 4).tokenBalance()]).toEqual([
    word(5),
    balance,
  ])
  expect((await speak(next, 4).write(word(7))).status).toBe('success')

  const plain = await start()
  await plain.rpc('anvil_loadState', dump)
  expect(await speak(plain, 3).read('0x')).toBe(word(6))
})

test('a chain with no profile gains the token once, and loses nothing', async () => {
  const plain = await start()
  const lines: string[] = []
  const testnet = await start({ profile: 'testnet', blockTime: 0, log: (line) => lines.push(line) })
  await testnet.rpc('anvil_loadState', await plain.rpc('anvil_dumpState'))
  await testnet.rpc('anvil_loadState', await testnet.rpc('anvil_dumpState'))
  expect(lines).toEqual([expect.stringContaining('Warning: this chain was made with no profile')])
  expect(await speak(testnet, 3).tokenBalance(bob)).toBe(10_000_000_000n)
  expect(await testnet.client.getBalance(alice)).toBe(parseEther('10000'))
})
