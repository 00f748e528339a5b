import * as peer from 'seismic-viem'
import {
  bytesToHex,
  createWalletClient,
  custom,
  encodeAbiParameters,
  keccak256,
  numberToHex,
  toHex,
} from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { describe, expect, test } from 'vitest'
import { abi } from '../../test/vault.js'
import vectors from '../../test/vectors.json' with { type: 'json' }
import { parseTransaction } from '../protocol/index.js'
import * as compat from './index.js'

const { keys } = vectors
const account = privateKeyToAccount(keys.signerPrivateKey)
const seeds = [1, 2, 3, 4, 5, 6].map((seed) => keccak256(toHex(seed)))
const address = account.address

/** Runs the same code on both libraries. */
async function expectSame(run) {
  const theirs = await run(peer)
  expect(theirs).toBeDefined()
  expect(await run(compat)).toEqual(theirs)
}

test.for(seeds)('keys and AES match seismic-viem for the key %s', (privateKey) =>
  expectSame(async (lib) => {
    const pair = { privateKey, networkPublicKey: keys.networkPublicKey.slice(2) }
    const point = lib.sharedSecretPoint(pair)
    const secret = lib.sharedKeyFromPoint(point)
    const aes = new lib.AesGcmCrypto(privateKey)
    const counter = BigInt(privateKey.slice(0, 18))
    const sealed = await aes.encrypt(privateKey, counter, point)
    return [
      [bytesToHex(point), secret, lib.deriveAesKey(secret), lib.generateAesKey(pair)],
      lib.compressPublicKey(privateKeyToAccount(privateKey).publicKey),
      lib.getEncryption(pair.networkPublicKey, privateKey),
      lib.computeKeyHash(privateKey),
      [
        sealed,
        await aes.decrypt(sealed, aes.createNonce(counter), point),
        await aes.encrypt(null, 1),
      ],
    ]
  }),
)

test("version 3's key domains give the recorded keys", () => {
  const pair = { privateKey: keys.clientPrivateKey, networkPublicKey: keys.networkPublicKey }
  const derived = Object.values(compat.AesKeyDomain).map((domain) =>
    compat.generateAesKey(pair, domain),
  )
  expect(derived).toEqual([keys.requestKey, keys.responseKey, keys.requestKey])
})

const fields = {
  type: 'seismic',
  chainId: 31337,
  nonce: 3,
  gas: 100_000n,
  gasPrice: 7n,
  to: address,
  data: '0x1234',
  encryptionPubkey: keys.clientPublicKey,
  encryptionNonce: seeds[0].slice(0, 26),
  recentBlockHash: seeds[1],
  expiresAtBlock: 100n,
  signedRead: false,
  messageVersion: 2,
}
const signer = createWalletClient({ account, transport: custom({ request: expect.unreachable }) })

test('with revision 1, transactions match seismic-viem 1.1.2', () =>
  expectSame(async (lib) => {
    const transaction = { ...fields, revision: 1 }
    const { signature, typedData } = await lib.signSeismicTxTypedData(signer, transaction)
    const legacy = { r: signature.r, s: signature.s, v: 28n }
    const metadata = {
      sender: address,
      legacyFields: { ...fields, value: 0n },
      seismicElements: fields,
    }
    return [
      [signature, typedData.types, typedData.domain],
      lib.serializeSeismicTransaction(transaction),
      lib.serializeSeismicTransaction(transaction, legacy),
      lib.serializeSeismicTransaction({ ...transaction, ...legacy }),
      lib.encodeSeismicMetadataAsAAD(metadata),
      lib.seismicChainFormatters.transactionRequest.format(fields),
    ]
  }))

test('by default, they are the bytes recorded from 3.0.1, and a gasPayment makes revision 4', () => {
  const recorded = JSON.stringify(vectors.transactions.filter(({ revision }) => revision === 3))
  const signed = recorded.match(/0x4af[0-9a-f]+/g).flatMap((raw) => {
    try {
      return [{ raw, ...parseTransaction(raw) }]
    } catch {
      return [] // An unsigned form.
    }
  })
  expect(signed.length).toBeGreaterThan(3)
  for (const { raw, transaction, signature } of signed) {
    const { revision: _, input: data, authorizationList } = transaction
    const given = { ...transaction, revision: undefined, data }
    expect(compat.serializeSeismicTransaction(given, signature)).toBe(raw)
    expect(raw).toContain(compat.encodeAuthorizationList(authorizationList).slice(2))
  }
  const gasPayment = { type: 'token', token: address }
  const raw = compat.serializeSeismicTransaction({ ...fields, gasPayment }, signed[0].signature)
  expect(parseTransaction(raw).transaction).toMatchObject({ revision: 4, gasPayment })
  expect(compat.encodeAuthorizationList()).toBe('0xc0')
})

test('precompile objects match', () =>
  expectSame(async (lib) => {
    const [sk, word] = seeds
    const aes = { aesKey: sk, nonce: 9 }
    const cases = {
      rngPrecompile: [{ numBytes: 20, pers: `${sk}00` }, '0x0102'],
      ecdhPrecompile: [{ sk, pk: keys.networkPublicKey }, word],
      hdfkPrecompile: ['key material', word],
      aesGcmEncryptPrecompile: [{ ...aes, plaintext: 'seventeen letters' }, word],
      aesGcmDecryptPrecompile: [{ ...aes, ciphertext: word }, toHex('text')],
      secp256k1SigPrecompile: [{ sk, message: 'hi' }, await account.sign({ hash: word })],
    }
    return Object.entries(cases).map(([name, [input, output]]) => {
      const { address, gasCost, encodeParams, decodeResult } = lib[name]
      return [address, gasCost(input), encodeParams(input), decodeResult(output)]
    })
  }))

test('ABI helpers, links and constants match', () =>
  expectSame((lib) => {
    const order = { owner: address, amount: 5n, kind: 1 }
    const item = abi.find(({ inputs }) => inputs?.length === 1 && inputs[0].components)
    const { inputs } = lib.remapSeismicAbiInputs(item)
    const chain = lib.seismicTestnet
    const page = { chain, address, txHash: seeds[0], blockNumber: 5, tab: 'logs' }
    return [
      inputs[0].components.map(({ type, shielded }) => [type, shielded]),
      encodeAbiParameters(inputs, [Object.values(order)]),
      lib.getPlaintextCalldata({ abi, functionName: 'store', args: [5n] }),
      ['tx', 'address', 'block', 'token'].map((kind) => lib[`${kind}ExplorerUrl`](page)),
      [lib.getExplorerUrl(chain), lib.getExplorerUrl()],
      JSON.stringify(order, lib.stringifyBigInt),
      [
        lib.SEISMIC_TX_TYPE,
        lib.DIRECTORY_ADDRESS.toLowerCase(),
        lib.DEPOSIT_CONTRACT_ADDRESS.toLowerCase(),
      ],
      lib.DirectoryAbi.map(({ name }) => name).sort(),
      [lib.sanvil, lib.localSeismicDevnet, lib.seismicTestnetGcp1, lib.seismicTestnetGcp2]
        .concat(
          lib.createSeismicAzTestnet(3),
          lib.createSeismicDevnet({ nodeHost: 'example.test' }),
        )
        .map(({ id, rpcUrls }) => [id, rpcUrls.default.http]),
    ]
  }))

describe("version 3's additions", () => {
  test('the numbered testnets are on their own hosts', () => {
    const hosts = [compat.seismicTestnet1, compat.seismicTestnet2, compat.createSeismicTestnet(3)]
    expect(hosts.map(({ rpcUrls }) => rpcUrls.default.http)).toEqual(
      [1, 2, 3].map((n) => [`https://testnet-${n}.seismictest.net/rpc`]),
    )
  })

  test('hasShieldedParams looks into structs', () => {
    const has = (name) => compat.hasShieldedParams(abi, name)
    expect(['store', 'shapes', 'mine', 'absent'].map(has)).toEqual([true, true, false, false])
  })

  test('parseEncryptedData splits off the nonce', () => {
    const nonce = numberToHex(1, { size: 12 })
    expect(compat.parseEncryptedData(seeds[0] + nonce.slice(2))).toEqual({
      ciphertext: seeds[0],
      nonce,
    })
    expect(() => compat.parseEncryptedData('0x')).toThrow('had no key')
  })
})

test('bad input is refused by name', async () => {
  const aes = new compat.AesGcmCrypto(seeds[0])
  expect(() => new compat.AesGcmCrypto('0x01')).toThrow('AES key')
  await expect(aes.encrypt('0x01', 2n ** 64n)).rejects.toThrow('64 bits')
  await expect(aes.decrypt(await aes.encrypt('0x01', 1), 2)).rejects.toThrow('does not open')
  expect(() => compat.deriveAesKey(seeds[0], 'response')).toThrow('domain')
  expect(() => compat.compressPublicKey('0x04')).toThrow('public key')
  expect(() => compat.serializeSeismicTransaction({ ...fields, gas: undefined })).toThrow('gas')
})
