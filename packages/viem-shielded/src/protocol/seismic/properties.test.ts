import fc from 'fast-check'
import { bytesToHex, fromRlp, getAddress, numberToHex, size, toRlp } from 'viem'
import { expect, test } from 'vitest'
import * as protocol from '../index.js'

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 74, numRuns: 150 })

/** An integer of every width up to `length` bytes, so that many start with zero bytes. */
const uint = (length) =>
  fc.nat(length).chain((used) => fc.bigInt(0n, (1n << BigInt(8 * used)) - 1n))
const word = (length) => uint(length).map((value) => numberToHex(value, { size: length }))
const address = word(20).map((hex) => getAddress(hex))
const bytes = fc
  .tuple(fc.nat(3), fc.uint8Array({ maxLength: 70, size: 'max' }))
  .map(([zeros, rest]) => bytesToHex(new Uint8Array([...Array(zeros).fill(0), ...rest])))

const record = (fields) => fc.record(fields, { noNullPrototype: true })
const signatureFields = { r: word(32), s: word(32), yParity: fc.nat(1) }
const authorization = record({ chainId: fc.nat(), address, nonce: fc.nat(), ...signatureFields })
const sealedFields = {
  chainId: uint(6).map(Number),
  nonce: uint(6).map(Number),
  to: address,
  value: uint(32),
  encryptionPubkey: word(33),
  encryptionNonce: word(12),
  messageVersion: fc.constantFrom(0, 2),
  recentBlockHash: word(32),
  expiresAtBlock: uint(8),
  signedRead: fc.boolean(),
}
const metadata = record({ ...sealedFields, sender: address })
const gasPayment = fc.oneof(
  record({ type: fc.constantFrom('auto', 'native') }),
  record({ type: fc.constant('token'), token: address.filter(BigInt) }),
)
const signed = record({
  signature: record(signatureFields),
  transaction: fc.constantFrom(1, 3, 4).chain((revision) =>
    record({
      ...sealedFields,
      to: revision >= 3 ? fc.option(address) : address,
      revision: fc.constant(revision),
      gasPrice: uint(16),
      gas: uint(8),
      input: bytes,
      ...(revision === 4 && { gasPayment }),
      authorizationList: fc.array(authorization, { maxLength: revision >= 3 ? 2 : 0 }),
    }),
  ),
})
const serialize = ({ transaction, signature }) =>
  protocol.serializeTransaction(transaction, signature)

test('parsing undoes serialising', () => {
  check(signed, (value) => {
    expect(protocol.parseTransaction(serialize(value))).toEqual(value)
  })
})

test('an RPC parameter survives JSON', () => {
  check(signed, (value) => {
    const json = JSON.parse(JSON.stringify(protocol.toRpcParameter(value)))
    expect(protocol.parseRpcParameter(json)).toEqual(value)
  })
})

test('an integer with a leading zero byte is refused, so a transaction has one hash', () => {
  check(signed, fc.constantFrom(0, 1, 2, 3, 5, 7, 8, 10, 11, -3, -2, -1), (value, position) => {
    const index = position > 3 && value.transaction.revision === 4 ? position + 1 : position
    const items = fromRlp(`0x${serialize(value).slice(4)}`)
    items.splice(index, 1, `0x00${items.at(index).slice(2)}`)
    const padded = `0x4a${toRlp(items).slice(2)}`
    expect(() => protocol.parseTransaction(padded)).toThrow(protocol.ProtocolError)
  })
})

test('damaged bytes parse to exactly themselves, or throw a ProtocolError', () => {
  check(signed, fc.nat(), fc.nat(2), bytes, (value, place, removed, inserted) => {
    const raw = serialize(value)
    const at = 2 + 2 * (place % size(raw))
    const damaged = raw.slice(0, at) + inserted.slice(2, 4) + raw.slice(at + 2 * removed)
    let parsed: protocol.SignedSeismicTransaction
    try {
      parsed = protocol.parseTransaction(damaged)
    } catch (error) {
      return void expect(error).toBeInstanceOf(protocol.ProtocolError)
    }
    expect(serialize(parsed)).toBe(damaged)
  })
})

test('any other JSON is a ProtocolError', () => {
  check(fc.jsonValue(), (message) => {
    for (const parameter of [message, { data: { message }, signature: message }])
      expect(() => protocol.parseRpcParameter(parameter)).toThrow(protocol.ProtocolError)
  })
})

test('opening undoes sealing, which adds a 16-byte tag', () => {
  check(word(32), bytes, metadata, (key, plaintext, fields) => {
    const sealed = protocol.seal(key, plaintext, fields)
    expect(size(sealed)).toBe(plaintext === '0x' ? 0 : size(plaintext) + 16)
    expect(protocol.open(key, sealed, fields)).toBe(plaintext)
  })
})

test('a ciphertext is bound to every field', () => {
  check(word(32), metadata, metadata, (key, fields, others) => {
    const sealed = protocol.seal(key, '0x00', fields)
    for (const [name, other] of Object.entries(others))
      if (other !== fields[name])
        expect(() => protocol.open(key, sealed, { ...fields, [name]: other })).toThrow('decrypt')
  })
})

test('a random nonce is 12 bytes, and never starts with a zero byte', () => {
  const nonces = new Set(Array.from({ length: 3000 }, protocol.randomEncryptionNonce))
  expect([...nonces].filter((nonce) => /^0x(?!00)[0-9a-f]{24}$/.test(nonce))).toHaveLength(3000)
})

test('an envelope opens whole or not at all, and is new each time', () => {
  check(word(32), bytes, metadata, fc.nat(), (key, plaintext, fields, position) => {
    const sealed = protocol.sealEnvelope(key, plaintext, fields)
    expect(size(sealed)).toBe(size(plaintext) + 29)
    expect(protocol.openEnvelope(key, sealed, fields)).toBe(plaintext)
    expect(protocol.sealEnvelope(key, plaintext, fields)).not.toBe(sealed)
    const at = 2 + 2 * (position % size(sealed))
    const flipped = sealed.slice(0, at) + (sealed[at] === '0' ? '1' : '0') + sealed.slice(at + 1)
    for (const damaged of [flipped, sealed.slice(0, at)])
      expect(() => protocol.openEnvelope(key, damaged, fields)).toThrow('decrypt')
  })
})

test.each([
  ['an unknown kind', ['0x03', '0x']],
  ['a token with no address', ['0x02', '0x']],
  ['the zero address as a token', ['0x02', `0x${'00'.repeat(20)}`]],
  ['a token beside another kind', ['0x01', `0x${'11'.repeat(20)}`]],
  ['no list', '0x'],
])('gasPayment is refused with %s', (_, field) => {
  const [value] = fc.sample(
    signed.filter(({ transaction }) => transaction.revision === 4),
    { seed: 74, numRuns: 1 },
  )
  const items = fromRlp(`0x${serialize(value).slice(4)}`).with(4, field)
  expect(() => protocol.parseTransaction(`0x4a${toRlp(items).slice(2)}`)).toThrow(
    protocol.ProtocolError,
  )
})
