import { getContract, parseEther, zeroAddress } from 'viem'
import { describe, expect, test, vi } from 'vitest'
import { expectHidden, failure, secret, setUp, signers } from '../../../test/setup.js'
import { encodeShieldedFunctionData, getShieldedContract } from '../../index.js'

const other = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'

describe.each(signers)('with %s', (signer) => {
  test('write and read keep a secret off the wire and off the chain', async () => {
    const { vault, client, link, wallet, mined } = await setUp(signer)
    const receipt = await mined(vault.write.store([secret]))
    expect(receipt).toMatchObject({ status: 'success', type: 'seismic' })
    expect(await vault.read.mine()).toBe(secret)
    await client.getBlock({ includeTransactions: true })
    expectHidden([link.traffic, wallet.prompts])
  })

  test('read runs as the account, and tread as nobody', async () => {
    const { vault, me, wallet } = await setUp(signer)
    expect(await vault.tread.caller()).toBe(zeroAddress)
    expect(wallet.prompts).toEqual([])
    expect(await vault.read.caller()).toBe(me)
    expect(await vault.sread.caller()).toBe(me)
  })

  test('a function with no shielded argument is sealed too', async () => {
    const { vault, link, abi } = await setUp(signer)
    expect(await vault.read.limit()).toBe(100n)
    const selector = encodeShieldedFunctionData({ abi, functionName: 'limit' })
    expect(JSON.stringify(link.traffic)).not.toContain(selector.slice(2))
  })

  test('twrite is a plain transaction', async () => {
    const { vault, client, mined, abi } = await setUp(signer)
    const { transactionHash: hash, status } = await mined(vault.twrite.append([5n]))
    expect(status).toBe('success')
    expect(await client.getTransaction({ hash })).toMatchObject({
      type: 'eip1559',
      input: encodeShieldedFunctionData({ abi, functionName: 'append', args: [5n] }),
    })
  })

  test('dwrite broadcasts, and shows both forms', async () => {
    const { vault, client, abi, address } = await setUp(signer)
    const { plaintextTx, shieldedTx, txHash } = await vault.dwrite.store([secret])
    const data = encodeShieldedFunctionData({ abi, functionName: 'store', args: [secret] })
    expect(plaintextTx).toMatchObject({ to: address, data, nonce: 0 })
    const { input, encryptionNonce, gas } = await client.getTransaction({ hash: txHash })
    expect(shieldedTx).toMatchObject({ data: input, encryptionNonce, gas })
    expectHidden(shieldedTx)
  })

  test.each(['write', 'swrite', 'twrite'])('%s carries value', async (namespace) => {
    const { vault, client, address, mined } = await setUp(signer)
    await mined(vault[namespace].store([1n], { value: parseEther('2') }))
    expect(await client.getBalance({ address })).toBe(parseEther('2'))
  })

  test('reads at a past block', async () => {
    const { vault, mined } = await setUp(signer)
    const { blockNumber } = await mined(vault.write.append([1n]))
    await mined(vault.write.append([2n]))
    expect(await vault.read.appended({ blockNumber })).toEqual([1n])
    expect(await vault.tread.appended({ blockNumber })).toEqual([1n])
    expect(await vault.read.appended()).toEqual([1n, 2n])
  })
})

test('encodes fixed arrays, nested arrays and a struct by field name', async () => {
  const { vault, me } = await setUp()
  const grid = [1n, 3n, 5n].map((first) => [first, first + 1n])
  const order = { kind: 1, amount: secret, owner: me }
  const result = await vault.read.shapes([[false, true], [other], grid, order])
  expect(result).toEqual([true, other, 6n, me, secret])
})

test('keeps the leading zero bytes of a result', async () => {
  const { vault } = await setUp()
  for (const bytes of ['0x', '0x00', '0x0000ff']) expect(await vault.read.echo([bytes])).toBe(bytes)
})

test('picks an overload by its arguments', async () => {
  const { vault, me } = await setUp()
  const values = [1, 1n, me, { kind: 1, amount: 2n, owner: me }]
  const picked = await Promise.all(values.map((value) => vault.read.which([value])))
  expect(picked).toEqual(['small', 'large', 'address', 'Order'])
})

test("takes the tutorials' empty argument list and plain numbers", async () => {
  const { vault, mined } = await setUp()
  await mined(vault.write.store([3], { gas: 100_000n }))
  expect(await vault.read.mine([], { gas: 100_000n })).toBe(3n)
})

test('estimates as the account', async () => {
  const { vault, mined } = await setUp()
  const gas = await vault.estimateGas.append([1n])
  const { gasUsed, status } = await mined(vault.write.append([1n], { gas }))
  expect(status).toBe('success')
  expect(gasUsed).toBeGreaterThan((gas * 9n) / 10n)
})

test('finds and watches events', async () => {
  const { vault, mined, me } = await setUp()
  const logs = []
  const unwatch = vault.watchEvent.Stored({ owner: me }, { onLogs: (some) => logs.push(...some) })
  await mined(vault.write.store([1n], { value: 5n }))
  await vi.waitUntil(() => logs.length, { timeout: 30_000 })
  unwatch()
  expect(logs).toMatchObject([{ args: { owner: me, paid: 5n } }])
  expect(await vault.getEvents.Stored({ owner: me }, { fromBlock: 0n })).toHaveLength(1)
})

test('with only a public client, tread works and nothing falls back to plaintext', async () => {
  const { abi, address, publicClient, link } = await setUp()
  const vault = getShieldedContract({ abi, address, client: { public: publicClient } })
  expect(await vault.tread.limit()).toBe(100n)
  for (const call of [vault.read.mine(), vault.write.store([secret])])
    expect((await failure(call)).shortMessage).toContain('must be signed')
  expectHidden(link.traffic)
})

test("viem's own getContract is sealed on a shielded client", async () => {
  const { abi, address, client, link, mined } = await setUp()
  const vault = getContract({ abi, address, client })
  expect((await mined(vault.write.store([secret]))).type).toBe('seismic')
  expect(await vault.read.mine()).toBe(secret)
  expect((await vault.simulate.take([1n])).result).toBe(secret - 1n)
  expect(await vault.estimateGas.take([secret])).toBeGreaterThan(21_000n)
  expectHidden(link.traffic)
})

test('explains an address with no contract, and an artifact in place of an ABI', async () => {
  const { abi, client } = await setUp()
  const nothing = getShieldedContract({ abi, address: other, client })
  expect((await failure(nothing.read.mine())).cause.name).toBe('ContractFunctionZeroDataError')
  expect(() => getShieldedContract({ abi: { abi }, address: other, client })).toThrow('`abi` field')
})
