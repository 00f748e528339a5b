import { createPublicClient, recoverMessageAddress, slice } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import { expect, test } from 'vitest'
import { connect, expectHidden, failure } from '../../../test/setup.js'
import vectors from '../../../test/vectors.json'
import { rng } from '../../index.js'

const { keys, precompiles } = vectors
const [, encryption, , fromHex, fromText] = precompiles
const sk = keys.clientPrivateKey

test.each(['client', 'publicClient'])('the %s gives the known answers', async (name) => {
  const { [name]: client, link, wallet } = await connect('a wallet')
  const aes = { aesKey: slice(encryption.input, 0, 32), nonce: 0 }
  const ciphertext = encryption.output
  expect(await client.ecdh({ sk, pk: keys.networkPublicKey })).toBe(keys.requestKey)
  expect(await client.aesGcmEncryption({ ...aes, plaintext: 'HelloAESGCM' })).toBe(ciphertext)
  expect(await client.aesGcmDecryption({ ...aes, ciphertext })).toBe('HelloAESGCM')
  expect(await client.hkdf(fromHex.input)).toBe(fromHex.output)
  expect(await client.hdfk('HelloHKDF')).toBe(fromText.output)
  const signature = await client.secp256k1Signature({ sk, message: 'hi' })
  expect(await recoverMessageAddress({ message: 'hi', signature })).toBe(privateKeyToAddress(sk))
  expect(wallet.prompts).toEqual([])
  expectHidden(link.traffic, sk, keys.requestKey)
})

test.each(['', '\0\0lead', '\ufeffmark', '0x00', 'ключ 🔑'])('AES keeps %j', async (plaintext) => {
  const { publicClient } = await connect()
  const aes = { aesKey: keys.requestKey, nonce: '0x000000000000000000000007' }
  const ciphertext = await publicClient.aesGcmEncryption({ ...aes, plaintext })
  expect(await publicClient.aesGcmDecryption({ ...aes, ciphertext })).toBe(plaintext)
})

test("rng works on viem's own client, with no chain", async () => {
  const client = createPublicClient({ transport: (await connect()).link.transport })
  const inputs = [undefined, undefined, 'dice', '0x01', new Uint8Array([1])]
  const numbers = await Promise.all(inputs.map((pers) => rng(client, { numBytes: 32, pers })))
  expect(new Set(numbers).size).toBe(inputs.length)
  expect(await rng(client, { numBytes: 1n })).toBeLessThan(256n)
})

test('bad input is named, and never quoted', async () => {
  const { publicClient: client } = await connect()
  const aes = { aesKey: sk, nonce: 1 }
  const cases = [
    [client.rng({ numBytes: 33 }), 'Invalid numBytes'],
    [client.rng({ numBytes: 0 }), 'Invalid numBytes'],
    [client.ecdh({ sk, pk: '0x02' }), 'Invalid pk'],
    [client.aesGcmEncryption({ ...aes, nonce: 2n ** 96n, plaintext: '' }), 'Invalid nonce'],
    [client.aesGcmDecryption({ ...aes, ciphertext: encryption.output }), '0x67 refused'],
  ].map(async ([call, message]) => {
    const error = await failure(call)
    expect(error.shortMessage).toContain(message)
    expectHidden(error, sk)
  })
  await Promise.all(cases)
})
