import { setTimeout as sleep } from 'node:timers/promises'
import { p256 } from '@noble/curves/p256'
import {
  bytesToHex,
  concat,
  createWalletClient,
  custom,
  keccak256,
  numberToHex,
  slice,
  stringToHex,
} from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { describe, expect, test } from 'vitest'
import { connect, failure, setUp, signers, startNode } from '../../../test/setup.js'
import { rpcError } from '../../../test/wallet.js'
import {
  addChainToWallet,
  createShieldedPublicClient,
  createShieldedWalletClient,
  devnet,
} from '../../index.js'
import { parseRpcParameter } from '../../protocol/index.js'

const on = (profile) => ({ node: { profile, blockTime: 0 } })
const send = 'eth_sendRawTransaction'

describe("seismic-reth's refusals", () => {
  test.each([
    ['testnet', -32003, /^insufficient funds for gas \* price \+ value: have 0 want \d+$/],
    ['next', -32000, /^sender does not have enough funds for the selected gas payment$/],
  ])('too little money on %s', async (profile, code, words) => {
    const { link, address, abi } = await setUp('a private key', on(profile))
    const account = privateKeyToAccount(generatePrivateKey())
    const client = await createShieldedWalletClient({
      chain: devnet,
      account,
      transport: link.transport,
    })
    const call = { abi, address, functionName: 'append', args: [1n] }
    const error = await failure(client.writeContract(call))
    expect(error.name).toBe('InsufficientBalanceError')
    const raw = await link.node.request(link.sent(send)[0]).catch((thrown) => thrown)
    expect([raw.code, raw.message]).toEqual([code, expect.stringMatching(words)])
  })

  test.each([
    [{ gas: 40_000_000n }, 'exceeds block gas limit', 'Lower gas'],
    [
      { gasPayment: { type: 'token', token: `0x${'12'.repeat(20)}` } },
      `gas token 0x${'12'.repeat(20)} is not registered`,
      'Choose another gasPayment',
    ],
  ])('%o is passed on with its remedy', async (options, details, remedy) => {
    const { vault } = await setUp('a private key', on('next'))
    const error = await failure(vault.write.append([1n], options))
    expect([error.details, error.shortMessage]).toEqual([details, expect.stringContaining(remedy)])
  })
})

describe.each(signers)('with %s', (signer) => {
  test('reads work on sanvil after a write, beside pooled ones and at an old block', async () => {
    const { vault, cheat, mined, wallet, link } = await setUp(signer, on('sanvil'))
    const { blockNumber } = await mined(vault.write.append([1n]))
    link.traffic.length = 0
    expect(await vault.read.appended()).toEqual([1n])
    expect(link.sent('eth_call')).toHaveLength(1)

    await cheat('evm_setAutomine', false)
    await vault.write.append([2n])
    await vault.write.append([3n], { estimate: true })
    const prompts = wallet.prompts.length
    expect(await vault.read.appended()).toEqual([1n])
    await cheat('evm_mine')
    expect(await vault.read.appended()).toEqual([1n, 2n, 3n])
    expect(await vault.read.appended({ blockNumber })).toEqual([1n])
    expect(wallet.prompts.length - prompts).toBe(signer === 'a wallet' ? 3 : 0)
  })

  test.each([undefined, 'testnet', 'next'])('a new network key is followed on %s', async (name) => {
    const { vault, cheat, mined, client } = await setUp(signer, on(name))
    const { transactionHash: hash } = await mined(vault.write.append([1n]))
    const before = await client.getTeePublicKey()
    await cheat('shieldkit_rotateNetworkKey')
    // With `gas` there is no estimate, whose refusal would tell of the key.
    expect((await mined(vault.write.append([2n], { gas: 200_000n }))).status).toBe('success')
    await cheat('shieldkit_rotateNetworkKey')
    expect(await vault.read.appended()).toEqual([1n, 2n])
    expect(await client.getTeePublicKey()).not.toBe(before)
    expect(await client.decryptTransaction({ hash })).toMatch(/0{63}1$/)
  })

  test('a write near a key boundary gets a shorter expiry', async () => {
    const { vault, cheat, mined, client, wallet } = await setUp(signer, on('next'))
    const boundary = (await client.getBlockNumber()) + 4n
    await cheat('shieldkit_rotateNetworkKey', numberToHex(boundary))
    // Only a refusal tells of the boundary, and a wallet is prompted once for each write.
    if (signer === 'a wallet')
      expect((await failure(vault.write.append([1n]))).name).toBe('RequestExpiredError')
    const expiries = []
    for (const entry of [1n, 2n, 3n, 4n]) {
      const { txHash, shieldedTx } = await vault.dwrite.append([entry])
      await mined(txHash)
      expiries.push(shieldedTx.expiresAtBlock - boundary)
    }
    expect([expiries, await vault.tread.appended()]).toEqual([
      [-1n, -1n, -1n, 99n],
      [1n, 2n, 3n, 4n],
    ])
    expect(wallet.prompts).toHaveLength(signer === 'a wallet' ? 5 : 0)
  })
})

test('on sanvil, a write that is mined while a read is being signed does not spoil it', async () => {
  const { vault, cheat, wallet } = await setUp('a wallet', on('sanvil'))
  await cheat('evm_setAutomine', false)
  await vault.write.append([1n])
  wallet.user = () => cheat('evm_mine')
  expect(await vault.read.appended()).toEqual([])
})

test("the sanvil profile refuses a read's wrong nonce", async () => {
  const { client, address } = await setUp('a private key', on('sanvil'))
  const error = await failure(client.signedCall({ to: address, nonce: 7 }))
  expect(error).toMatchObject({ code: -32003, details: 'nonce too high' })
})

test('a write is not sent if the key changes while its prompt is open', async () => {
  const { vault, cheat, wallet, link } = await setUp('a wallet', on('testnet'))
  wallet.user = () => Promise.all([cheat('shieldkit_rotateNetworkKey'), sleep(1100)])
  expect((await failure(vault.write.append([1n]))).name).toBe('RequestExpiredError')
  expect(link.sent(send)).toEqual([])
})

test('a write under an old key is mined as failed, and a dump keeps the new key', async () => {
  const { client, cheat, address, mined, me } = await setUp('a private key', on('testnet'))
  const request = { to: address, data: '0x12345678', gas: 100_000n }
  const { serializedTransaction } = await client.prepareShieldedTransaction(request)
  await cheat('shieldkit_rotateNetworkKey')
  const { status, gasUsed } = await mined(cheat(send, serializedTransaction))
  expect([status, await client.getTransactionCount({ address: me })]).toEqual(['reverted', 1])
  expect(gasUsed).toBeGreaterThan(21_000n)

  const copy = await startNode(on('testnet').node)
  await copy.request({ method: 'anvil_loadState', params: [await cheat('anvil_dumpState')] })
  const method = 'seismic_getTeePublicKey'
  expect(await copy.request({ method })).toBe(await cheat(method))
})

test('a node that takes signed calls only as bytes costs a wallet no further prompt', async () => {
  const { link, wallet, address, me } = await setUp('a wallet')
  link.intercept = ({ method, params }, forward) =>
    method === 'eth_call' && params[0].signature
      ? Promise.reject(rpcError(-32602, 'Invalid params'))
      : forward()
  const transport = (options) => link.transport(options)
  const publicClient = createShieldedPublicClient({ chain: devnet, transport })
  const config = { chain: devnet, account: me, transport: wallet.transport, publicClient }
  const client = await createShieldedWalletClient(config)
  const { data } = await client.signedCall({
    to: address,
    data: slice(keccak256(stringToHex('caller()')), 0, 4),
  })
  expect([slice(data, 12), wallet.prompts.length]).toEqual([me.toLowerCase(), 1])
  const [sent] = link.sent('eth_call').at(-1).params
  expect(parseRpcParameter(sent).transaction.messageVersion).toBe(2)
})

test('a block of the next release has its milliseconds in a field of their own', async () => {
  const { client, cheat } = await connect('a private key', on('next'))
  await cheat('evm_mine')
  const raw = await cheat('eth_getBlockByNumber', 'latest', false)
  const { timestamp, timestampMs } = await client.getBlock()
  expect([timestamp, timestampMs % 1000n]).toEqual([
    BigInt(raw.timestamp),
    BigInt(raw.timestampMillisPart),
  ])
})

test('P256VERIFY takes a valid signature with either s, and gives nothing for the rest', async () => {
  const { publicClient } = await connect()
  const key = keccak256('0x01').slice(2)
  const digest = keccak256('0x02')
  const { r, s } = p256.sign(digest.slice(2), key)
  const point = bytesToHex(p256.getPublicKey(key, false).slice(1))
  const word = (value) => numberToHex(value, { size: 32 })
  const verify = async (...parts) =>
    (await publicClient.call({ to: numberToHex(0x100, { size: 20 }), data: concat(parts) })).data
  expect(await verify(digest, word(r), word(s), point)).toBe(word(1))
  expect(await verify(digest, word(r), word(p256.CURVE.n - s), point)).toBe(word(1))
  for (const input of [
    [word(3), word(r), word(s), point],
    [digest, word(0), word(s), point],
    [digest, word(r), word(p256.CURVE.n), point],
    [digest, word(r), word(s), word(0), word(0)],
    [digest, word(r), word(s), point, '0x00'],
  ])
    expect(await verify(...input)).toBeUndefined()
})

test.each([
  ['has the chain under another symbol', undefined, undefined],
  ['lacks the chain', rpcError(4902, 'Unrecognized chain'), 'nativeCurrency.symbol does not match'],
])('a wallet that refuses to add a chain, and %s', async (_, switchError, details) => {
  const { publicClient, me } = await connect()
  const methods = []
  async function request({ method }) {
    methods.push(method)
    if (method === 'wallet_addEthereumChain')
      throw rpcError(-32602, 'nativeCurrency.symbol does not match')
    if (switchError) throw switchError
  }
  const wallet = createWalletClient({ account: me, transport: custom({ request }) })
  const error = await addChainToWallet(wallet, { publicClient }).catch((thrown) => thrown)
  expect([error?.details, methods]).toEqual([
    details,
    ['wallet_addEthereumChain', 'wallet_switchEthereumChain'],
  ])
})
