import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import * as peer from 'seismic-viem'
import { custom, keccak256, parseEther, toHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { expect, onTestFinished, test } from 'vitest'
import { createLink } from '../../test/link.js'
import { expectHidden, secret, startNode } from '../../test/setup.js'
import { abi, deployVault } from '../../test/vault.js'
import * as compat from './index.js'

const key = keccak256(toHex('a key'))

async function setUp(lib, options = {}) {
  const link = createLink(await startNode(options))
  const address = await deployVault(link.node)
  const account = privateKeyToAccount(link.node.accounts[0].privateKey)
  const config = { chain: lib.sanvil, transport: link.transport, pollingInterval: 20 }
  const publicClient = lib.createShieldedPublicClient(config)
  const client = await lib.createShieldedWalletClient({
    ...config,
    account,
    publicClient,
    encryptionSk: key,
  })
  const vault = lib.getShieldedContract({ abi, address, client })
  const mined = async (hash) => client.waitForTransactionReceipt({ hash: await hash })
  return { link, address, account, publicClient, client, vault, mined }
}

/** An app that uses most of seismic-viem. It gives what it saw. */
async function runApp(lib) {
  const { address, account, publicClient, client, vault, mined } = await setUp(lib)
  const call = { abi, address, functionName: 'store', args: [2n] }
  const debug = await lib.shieldedWriteContractDebug(client, call, true, { blocksWindow: 50n })
  const hashes = [
    debug.txHash,
    await vault.write.store([3n]),
    await lib.shieldedWriteContract(client, call),
  ]
  const receipts = await Promise.all(hashes.map(mined))
  const views = [debug, await vault.dwrite.store([1n]), await client.dwriteContract(call)]
  await mined(lib.registerKey(client, key))
  const mine = { abi, address, functionName: 'mine' }
  const data = lib.getPlaintextCalldata(mine)
  const block = await publicClient.getBlock({ blockNumber: 1n })
  const fixed = { to: address, encryptionNonce: key.slice(0, 26), recentBlockHash: block.hash }
  const metadata = await lib.buildTxSeismicMetadata(client, { account, ...fixed })
  const aes = { aesKey: key, nonce: 1 }
  const ciphertext = await lib.aesGcmEncrypt(publicClient, { ...aes, plaintext: 'text' })
  return {
    receipts: receipts.map(({ type, status }) => [type, status]),
    views: views.map(({ plaintextTx, shieldedTx }) => [
      plaintextTx.type,
      plaintextTx.data,
      shieldedTx.type,
    ]),
    reads: [
      await vault.read.mine(),
      await vault.tread.limit(),
      await lib.signedReadContract(client, mine),
    ],
    call: await lib.signedCall(client, { to: address, data, account }),
    key: [
      await client.getTeePublicKey(),
      await publicClient.getTeePublicKey(),
      client.getEncryption(),
    ],
    chainId: await client.publicRequest({ method: 'eth_chainId' }),
    directory: [await lib.getKey(client), await lib.checkRegistration(client, account.address)],
    metadata: {
      ...metadata.legacyFields,
      ...metadata.seismicElements,
      recentBlockHash: metadata.seismicElements.recentBlockHash === block.hash,
    },
    sealed: await client.decrypt(await client.encrypt(data, metadata), metadata),
    precompiles: [
      ciphertext,
      await lib.hdfk(publicClient, 'material'),
      await lib.ecdh(publicClient, { sk: key, pk: client.getEncryptionPublicKey() }),
      await lib.secp256k1Sig(publicClient, { sk: key, message: 'hi' }),
    ],
    extensions: [lib.src20PublicActions(publicClient), lib.src20WalletActions(client)].map(
      Object.keys,
    ),
    missing: await lib
      .shieldedWriteContractDebug(client, { ...call, address: account.address }, true)
      .catch(() => 'refused'),
  }
}

test('an app sees the same as on seismic-viem', async () => {
  const seen = await runApp(peer)
  expect(seen).toMatchObject({
    receipts: Array(3).fill(['0x4a', 'success']),
    reads: [10n, 100n, 10n],
    missing: 'refused',
  })
  expect(await runApp(compat)).toEqual(seen)
})

test.for([undefined, 'testnet', 'next'])(
  'with the profile %s, calls stay shielded',
  async (profile) => {
    const { link, vault, mined, account } = await setUp(compat, { profile, blockTime: 0 })
    expect((await mined(vault.write.store([secret]))).type).toBe('0x4a')
    expect([await vault.read.caller(), await vault.read.mine()]).toEqual([account.address, secret])
    expect((await vault.simulate.take([secret])).result).toBe(0n)
    expectHidden(link.traffic)
  },
)

test('a request that is sealed and signed by hand is mined', async () => {
  const { address, account, client, vault, mined } = await setUp(compat)
  const metadata = await compat.buildTxSeismicMetadata(client, { to: address })
  const plaintext = compat.getPlaintextCalldata({ abi, functionName: 'store', args: [4n] })
  const { legacyFields, seismicElements } = metadata
  const aes = new compat.AesGcmCrypto(client.getEncryption())
  const data = await aes.encrypt(
    plaintext,
    seismicElements.encryptionNonce,
    compat.encodeSeismicMetadataAsAAD(metadata),
  )
  const fields = {
    type: 'seismic',
    ...legacyFields,
    ...seismicElements,
    data,
    gas: 200_000n,
    gasPrice: 10n ** 10n,
  }
  const serializedTransaction = await account.signTransaction(fields, {
    serializer: compat.serializeSeismicTransaction,
  })
  await mined(client.sendRawTransaction({ serializedTransaction }))
  expect(await vault.read.mine()).toBe(4n)
})

test("a wallet client with no chain takes the node's", async () => {
  const node = await startNode({ chainId: 77 })
  const { privateKey } = node.accounts[0]
  const client = await compat.createShieldedWalletClient({ transport: custom(node), privateKey })
  const vault = compat.getShieldedContract({ abi, address: await deployVault(node), client })
  expect([client.chain.id, await vault.read.caller()]).toEqual([77, client.account.address])
})

test.for([
  ['seismic-viem', peer],
  ['compat', compat],
])('checkFaucet of %s claims only for a poor account', async ([, lib]) => {
  const { publicClient, link, account } = await setUp(lib)
  let refusal = ''
  const server = createServer(async (request, response) => {
    const { address: to } = JSON.parse(await text(request))
    if (refusal || request.url !== '/api/claim')
      return response.end(JSON.stringify({ msg: refusal }))
    const params = [{ from: account.address, to, value: toHex(parseEther('1')) }]
    const hash = await link.node.request({ method: 'eth_sendTransaction', params })
    response.end(JSON.stringify({ msg: `Txhash: ${hash}` }))
  }).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close().closeAllConnections())
  await once(server, 'listening')
  const faucetUrl = `http://127.0.0.1:${server.address().port}`
  const check = (more) =>
    lib.checkFaucet({ address: privateKeyToAccount(key).address, publicClient, faucetUrl, ...more })
  expect(await check()).toEqual({ sent: true, hash: expect.stringMatching(/^0x.{64}$/) })
  expect(await check()).toEqual({ sent: false })
  refusal = 'come back tomorrow'
  await expect(check({ minBalanceEther: 2 })).rejects.toThrow(refusal)
})
