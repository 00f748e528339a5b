import { hexToBytes, keccak256, recoverAddress, sha256 } from 'viem'
import { sign } from 'viem/accounts'
import { describe, expect, test } from 'vitest'
import vectors from '../../../test/vectors.json'
import vectors4 from '../../../test/vectors-4.json'
import * as protocol from '../index.js'

const { keys } = vectors

test('derives the known keys from either side', () => {
  expect(protocol.getPublicKey(keys.clientPrivateKey)).toBe(keys.clientPublicKey)
  expect(protocol.getPublicKey(keys.networkPrivateKey)).toBe(keys.networkPublicKey)
  const point = protocol.getSharedPoint(keys.clientPrivateKey, keys.networkPublicKey.slice(2))
  expect(protocol.getSharedPoint(keys.networkPrivateKey, keys.clientPublicKey)).toBe(point)
  expect(sha256(hexToBytes(point))).toBe(keys.sharedSecret)
  const { requestKey, responseKey } = keys
  expect(protocol.deriveKeys(point)).toEqual({ requestKey, responseKey })
  expect(protocol.deriveKeys(point, 1)).toEqual({ requestKey, responseKey: requestKey })
})

describe.each([...vectors.transactions, ...vectors4.transactions])(
  '$name, revision $revision, message version $transaction.messageVersion',
  (vector) => {
    const fields = vector.transaction
    const transaction = {
      ...fields,
      revision: vector.revision,
      gasPrice: BigInt(fields.gasPrice),
      gas: BigInt(fields.gas),
      value: BigInt(fields.value),
      expiresAtBlock: BigInt(fields.expiresAtBlock),
      input: vector.ciphertext,
      authorizationList: [],
    }
    const metadata = { ...transaction, sender: keys.sender }

    test('is reproduced', async () => {
      expect(protocol.encodeAad(metadata)).toBe(vector.aad)
      expect(protocol.seal(keys.requestKey, vector.plaintext, metadata)).toBe(vector.ciphertext)
      const hash = protocol.getSigningDigest(transaction)
      expect(hash).toBe(vector.signingDigest)
      const signature = await sign({ hash, privateKey: keys.signerPrivateKey })
      expect(protocol.serializeTransaction(transaction, signature)).toBe(vector.serialized)
      expect(protocol.toRpcParameter({ transaction, signature })).toEqual(vector.rpcParam)
    })

    test.each(['serialized', 'rpcParam'])('is parsed and opened from %s', async (form) => {
      const parsed = protocol.parseRpcParameter(vector[form])
      expect(parsed.transaction).toEqual(transaction)
      const bytes = protocol.serializeTransaction(parsed.transaction, parsed.signature)
      expect(keccak256(bytes)).toBe(keccak256(vector.serialized))
      const hash = protocol.getSigningDigest(parsed.transaction)
      const sender = await recoverAddress({ hash, signature: parsed.signature })
      const point = protocol.getSharedPoint(keys.networkPrivateKey, fields.encryptionPubkey)
      const { requestKey, responseKey } = protocol.deriveKeys(point, parsed.transaction.revision)
      const opened = { ...parsed.transaction, sender }
      expect(protocol.open(requestKey, parsed.transaction.input, opened)).toBe(vector.plaintext)
      for (const { plaintext, envelope } of vector.results ?? []) {
        const iv = `0x${envelope.slice(4, 28)}`
        expect(protocol.sealEnvelope(responseKey, plaintext, opened, iv)).toBe(envelope)
        expect(protocol.openEnvelope(responseKey, envelope, opened)).toBe(plaintext)
      }
      if (!vector.result) return
      const { plaintext, ciphertext } = vector.result
      expect(protocol.seal(responseKey, plaintext, opened)).toBe(ciphertext)
      expect(protocol.open(responseKey, ciphertext, opened)).toBe(plaintext)
    })
  },
)
