import { serve } from '@shieldkit/devnode/server'
import { fallback, http, webSocket } from 'viem'
import { privateKeyToAccount, toAccount } from 'viem/accounts'
import { anvil } from 'viem/chains'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createLink } from '../../test/link.js'
import {
  connect,
  expectHidden,
  failure,
  secret,
  setUp,
  signers,
  startNode,
} from '../../test/setup.js'
import { abi, deployVault } from '../../test/vault.js'
import vectors from '../../test/vectors.json'
import {
  createShieldedWalletClient,
  devnet,
  getEncryption,
  getShieldedContract,
  seismicNetwork,
} from '../index.js'
import { parseRpcParameter } from '../protocol/index.js'

const { keys } = vectors

const sentWrite = (link) => parseRpcParameter(link.sent('eth_sendRawTransaction')[0].params[0])

async function expectRoundTrip(vault) {
  await vault.write.store([secret])
  expect(await vault.read.mine()).toBe(secret)
}

describe.each([1, 3])('revision %i', (revision) => {
  const chain = { ...devnet, shieldedNetwork: seismicNetwork({ revision }) }

  test.each([
    ['a private key', undefined, 0],
    ['a private key', 'eip712', 2],
    ['a wallet', undefined, 2],
  ])('%s with signing %s sends message version %i', async (signer, signing, messageVersion) => {
    const { vault, link } = await setUp(signer, { chain, signing })
    await expectRoundTrip(vault)
    expect(sentWrite(link).transaction).toMatchObject({ revision, messageVersion })
    expect((await failure(vault.read.fail([0, secret]))).cause.reason).toBe('NOT_ALLOWED')
  })
})

test('a local account that only signs typed data is taken for one that prompts', async () => {
  const { address, signMessage, signTransaction, signTypedData } = privateKeyToAccount(
    keys.signerPrivateKey,
  )
  const account = toAccount({ address, signMessage, signTransaction, signTypedData })
  const { vault, link, client } = await setUp('a private key', { account })
  await expectRoundTrip(vault)
  expect(client.session.readPrompts()).toBe(true)
  expect(link.sent('eth_estimateGas')).toEqual([])
})

test('an account that the node holds works over one transport', async () => {
  await expectRoundTrip((await setUp('a private key', { account: keys.sender })).vault)
})

test("a chain that names no network, such as viem's anvil, is taken for Seismic", async () => {
  await expectRoundTrip((await setUp('a private key', { chain: anvil })).vault)
})

test.each([
  ['HTTP', (url) => http(url)],
  ['batched HTTP', (url) => http(url, { batch: true })],
  ['WebSocket', (url) => webSocket(url.replace('http', 'ws'), { reconnect: false })],
])('works over %s', async (_, toTransport) => {
  const node = await startNode()
  const server = await serve(node, { port: 0 })
  onTestFinished(() => server.close())
  const config = { chain: devnet, transport: toTransport(server.url) }
  const client = await createShieldedWalletClient({ ...config, privateKey: keys.signerPrivateKey })
  const vault = getShieldedContract({ abi, address: await deployVault(node), client })
  await expectRoundTrip(vault)
  expect((await failure(vault.read.fail([0, secret]))).cause.reason).toBe('NOT_ALLOWED')
})

test('a fallback transport moves on, but never passes a signed request to a second node', async () => {
  const node = await startNode()
  const links = [createLink(node), createLink(node)]
  const transport = fallback(links.map((link) => link.transport))
  const privateKey = keys.signerPrivateKey
  const client = await createShieldedWalletClient({ chain: devnet, transport, privateKey })
  const vault = getShieldedContract({ abi, address: await deployVault(node), client })
  links[0].intercept = () => Promise.reject(new Error('connection reset'))
  expect(await vault.read.caller()).toBe(keys.sender)
  const [[first], [second]] = links.map((link) => link.sent('eth_call'))
  expect(second.params).not.toEqual(first.params)
})

test.each(signers)('%s is not prompted on creation', async (signer) => {
  const { client, wallet } = await connect(signer)
  expect(await client.getBlockNumber()).toBe(0n)
  expect(wallet.prompts).toEqual([])
})

test('a shared public client carries all that is not signing', async () => {
  const { client, publicClient, link, vault, wallet } = await setUp('a wallet')
  expect(client.publicClient).toBe(publicClient)
  await expectRoundTrip(vault)
  expect(wallet.prompts.map(({ method }) => method)).toEqual(Array(2).fill('eth_signTypedData_v4'))
  expect(link.sent('eth_sendRawTransaction')).toHaveLength(1)
})

test('encryptionSk gives the known keys, and the client does not show them', async () => {
  const { client } = await connect('a private key', { encryptionSk: keys.clientPrivateKey })
  expect(await client.getTeePublicKey()).toBe(keys.networkPublicKey)
  expect(client.getEncryption()).toBe(keys.requestKey)
  expect(client.getEncryptionPublicKey()).toBe(keys.clientPublicKey)
  expect(getEncryption(keys.networkPublicKey.slice(2), keys.clientPrivateKey)).toEqual({
    aesKey: keys.requestKey,
    encryptionPrivateKey: keys.clientPrivateKey,
    encryptionPublicKey: keys.clientPublicKey,
  })
  expectHidden(client, keys.requestKey, keys.clientPrivateKey, keys.signerPrivateKey)
})

test('each client has an encryption key of its own by default', async () => {
  const [one, two] = await Promise.all([connect(), connect()])
  expect(one.client.getEncryption()).not.toBe(two.client.getEncryption())
})

test.each([
  [{ account: undefined }, 'needs a chain and an account'],
  [{ encryptionSk: '0x1234' }, 'Invalid private key'],
  [{ signing: 'raw' }, "Use signing: 'eip712'"],
])('refuses %o', async (config, message) => {
  expect((await failure(connect('a wallet', config))).message).toContain(message)
})

test('a private key given as the account is refused, and never reaches the node', async () => {
  const { link } = await connect()
  const account = link.node.accounts[1].privateKey
  const config = { chain: devnet, transport: link.transport, account }
  const error = await failure(createShieldedWalletClient(config))
  expect(error.message).toContain('Invalid account address')
  expectHidden([error, link.traffic], account)
})
