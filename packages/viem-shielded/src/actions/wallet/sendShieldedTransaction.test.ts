import { keccak256, parseEther } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { describe, expect, test } from 'vitest'
import { connect, expectHidden, failure, secret, setUp, signers } from '../../../test/setup.js'
import { abi } from '../../../test/vault.js'
import vectors from '../../../test/vectors.json'
import * as shielded from '../../index.js'

const { createShieldedWalletClient, devnet, encodeShieldedFunctionData, seismicNetwork } = shielded
const { keys } = vectors
const data = encodeShieldedFunctionData({ abi, functionName: 'store', args: [secret] })
const mine = encodeShieldedFunctionData({ abi, functionName: 'mine' })
const encryptionNonce = '0x0000000000000000000000a1'

describe.each(signers)('with %s', (signer) => {
  test('sends and calls with raw calldata, as functions', async () => {
    const { client, address: to, mined } = await setUp(signer)
    await mined(shielded.sendShieldedTransaction(client, { to, data }))
    expect(BigInt((await shielded.signedCall(client, { to, data: mine })).data)).toBe(secret)
  })

  test('sends value with no calldata', async () => {
    const { client, mined } = await connect(signer)
    const { address: to } = privateKeyToAccount(generatePrivateKey())
    await mined(client.sendShieldedTransaction({ to, value: parseEther('1') }))
    expect(await client.getBalance({ address: to })).toBe(parseEther('1'))
  })

  test('security parameters reach the chain, and lookups show them', async () => {
    const { client, address: to, cheat } = await setUp(signer)
    const { hash: recentBlockHash } = await client.getBlock()
    await cheat('anvil_mine', 3)
    const security = { encryptionNonce, recentBlockHash, expiresAtBlock: 50n }
    const hash = await client.sendShieldedTransaction({ to, data }, security)
    const shown = {
      ...security,
      type: 'seismic',
      typeHex: '0x4a',
      encryptionPubkey: client.getEncryptionPublicKey(),
      messageVersion: signer === 'a wallet' ? 2 : 0,
      signedRead: false,
    }
    expect(await client.getTransaction({ hash })).toMatchObject(shown)
    const block = await client.getBlock({ includeTransactions: true })
    expect(block.transactions).toMatchObject([shown])
    expect((await client.getBlock()).transactions).toEqual([hash])
    expect(await client.decryptTransaction({ hash })).toBe(data)
  })

  test('prepares a transaction without sending it', async () => {
    const { client, address: to, link, vault, mined } = await setUp(signer)
    const prepared = await client.prepareShieldedTransaction({ to, data })
    expect(link.sent('eth_sendRawTransaction')).toEqual([])
    expect(prepared.plaintextTx.data).toBe(data)
    expectHidden([prepared.shieldedTx, prepared.serializedTransaction])
    const { transactionHash } = await mined(client.sendRawTransaction(prepared))
    expect(transactionHash).toBe(keccak256(prepared.serializedTransaction))
    expect(await vault.read.mine()).toBe(secret)
  })

  test('carries an EIP-7702 authorisation', async () => {
    const { client, address, mined } = await setUp(signer)
    const owner = privateKeyToAccount(generatePrivateKey())
    const authorization = await owner.signAuthorization({ address, chainId: devnet.id, nonce: 0 })
    const request = { to: owner.address, data, authorizationList: [authorization] }
    expect((await mined(client.sendShieldedTransaction(request))).status).toBe('success')
    const read = { abi, address: owner.address, functionName: 'mine' }
    expect(await client.readContract(read)).toBe(secret)
  })

  test('tells of its phases', async () => {
    const { vault } = await setUp(signer)
    for (const write of [vault.write, vault.twrite]) {
      const phases = []
      await write.append([1n], { onPhase: (phase) => phases.push(phase) })
      expect(phases).toEqual(['signing', 'sending'])
    }
  })
})

test('an account can delegate itself and call its new code at once', async () => {
  const { client, address, me, mined } = await setUp()
  const authorizationList = [await client.signAuthorization({ address, executor: 'self' })]
  await mined(client.sendShieldedTransaction({ to: me, data, authorizationList }))
  expect(await client.readContract({ abi, address: me, functionName: 'mine' })).toBe(secret)
})

test('revision 1 refuses an authorisation rather than drop it', async () => {
  const chain = { ...devnet, shieldedNetwork: seismicNetwork({ revision: 1 }) }
  const { client, address } = await setUp('a private key', { chain })
  const authorizationList = [await client.signAuthorization({ address })]
  const sending = client.sendShieldedTransaction({ to: address, data, authorizationList })
  expect((await failure(sending)).message).toContain('Use revision 3')
})

test('blocksWindow sets the expiry, and defaults to 100', async () => {
  const { client, address: to } = await setUp()
  const first = await client.debugSendShieldedTransaction({ to, data })
  const second = await client.debugSendShieldedTransaction({ to, data }, { blocksWindow: 5n })
  expect([first, second].map(({ shieldedTx }) => shieldedTx.expiresAtBlock)).toEqual([101n, 7n])
})

test('a chosen encryption nonce is taken once', async () => {
  const { vault } = await setUp()
  await vault.read.mine({}, { encryptionNonce })
  const again = vault.write.store([secret], {}, { encryptionNonce })
  expect((await failure(again)).shortMessage).toContain('has been used')
})

test.each([
  [{ to: undefined }, 'To deploy, use deployContract'],
  [{ to: '0x1234' }, 'Invalid to'],
  [{ data: `${data}f` }, 'Invalid plaintext'],
  [{ value: -1n }, 'Invalid value'],
  [{ gas: -1n }, 'Invalid gas'],
  [{ gasPrice: 1.5 }, 'Invalid gasPrice'],
  [{ nonce: -1 }, 'Invalid nonce'],
  [{ maxFeePerGas: 1n }, 'has no maxFeePerGas'],
  [{ account: privateKeyToAccount(keys.clientPrivateKey).address }, 'acts for one account'],
  [{ chain: shielded.seismicMainnet }, 'is on chain 5123'],
])('refuses %o before the prompt', async (change, message) => {
  const { client, me, wallet } = await connect('a wallet')
  const error = await failure(client.sendShieldedTransaction({ to: me, data, ...change }))
  expect(error.shortMessage).toContain(message)
  expect(wallet.prompts).toEqual([])
})

test('only the same encryptionSk decrypts past calldata', async () => {
  const encryptionSk = keys.clientPrivateKey
  const { client, address: to, link } = await setUp('a private key', { encryptionSk })
  const hash = await client.sendShieldedTransaction({ to, data })
  const decrypt = async (config) => {
    const shared = { chain: devnet, transport: link.transport, privateKey: keys.signerPrivateKey }
    return (await createShieldedWalletClient({ ...shared, ...config })).decryptTransaction({ hash })
  }
  expect(await decrypt({ encryptionSk })).toBe(data)
  expect((await failure(decrypt({}))).message).toContain('the encryptionSk that sent it')
  const stranger = decrypt({ encryptionSk, privateKey: generatePrivateKey() })
  expect((await failure(stranger)).message).toContain('Another account')
})

test("encrypt and decrypt take flat metadata, or seismic-viem's", async () => {
  const { client } = await connect('a private key', { encryptionSk: keys.clientPrivateKey })
  const vector = vectors.transactions.find(({ revision, result }) => revision === 3 && result)
  const { chainId, nonce, to, value, ...seismicElements } = vector.transaction
  const { sender } = keys
  const grouped = { sender, legacyFields: { chainId, nonce, to, value }, seismicElements }
  for (const metadata of [{ sender, ...vector.transaction }, grouped]) {
    expect(await client.encrypt(vector.plaintext, metadata)).toBe(vector.ciphertext)
    expect(await client.decrypt(vector.ciphertext, metadata)).toBe(vector.plaintext)
    expect(await client.decrypt(vector.result.ciphertext, metadata)).toBe(vector.result.plaintext)
  }
})
