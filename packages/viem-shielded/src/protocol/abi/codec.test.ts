import fc from 'fast-check'
import { bytesToHex, concatHex, encodeAbiParameters, getAddress, keccak256, toHex } from 'viem'
import { expect, test } from 'vitest'
import vectors from '../../../test/vectors.json'
import { encodeShieldedFunctionData as encode } from '../../actions/contract/encodeShieldedFunctionData.js'
import { encodeShieldedFunctionData } from '../../index.js'
import { decodeResult } from './codec.js'

const fn = (name, ...types) => ({
  type: 'function',
  name,
  stateMutability: 'view',
  inputs: types.map((type) => (typeof type === 'string' ? { type } : type)),
  outputs: [],
})
const selectorOf = (signature) => keccak256(toHex(signature)).slice(0, 10)
const me = vectors.keys.sender
const pair = [
  { name: 'who', type: 'saddress' },
  { name: 'kind', type: 'uint8' },
]

test.each([
  ['shake(suint256)', fn('shake', 'suint256'), [1n]],
  ['shake(suint256)', fn('shake', 'suint'), [1n]],
  ['shake(uint256)', fn('shake', 'uint256'), [1n]],
  ['transfer(address,suint256)', fn('transfer', 'address', 'suint256'), [me, 1n]],
  ['setKey(suint256)', fn('setKey', 'suint256'), [1n]],
  [
    'f((saddress,uint8)[],sbool,sbytes)',
    fn('f', { type: 'tuple[]', components: pair }, 'sbool', 'sbytes'),
    [[], true, '0x'],
  ],
])('the selector of %s is the known one', (signature, item, args) => {
  const data = encode({ abi: [item], functionName: item.name, args })
  expect(data.slice(0, 10)).toBe(vectors.selectors[signature])
})

const hex = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map((bytes) => bytesToHex(bytes))
const leaves = [
  ['uint8', fc.nat(255)],
  ['uint256', fc.bigInt(0n, 2n ** 256n - 1n)],
  ['int64', fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  ['bool', fc.boolean()],
  ['address', hex(20).map((bytes) => getAddress(bytes))],
  ['bytes4', hex(4)],
  ['bytes', hex(0, 40)],
]
const leaf = (type, plain, values) => ({
  shielded: { type },
  plain: { type: plain },
  text: type,
  values,
})

/** A type in its shielded and plain spelling, with its text in a signature and its values. */
const { shape } = fc.letrec((tie) => ({
  shape: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      leaf('string', 'string', fc.stringMatching(/^[a-z ]*$/)),
      ...leaves.flatMap(([type, values]) => [type, `s${type}`].map((t) => leaf(t, type, values))),
    ),
    fc.tuple(tie('shape'), fc.constantFrom('', 1, 2)).map(([item, length]) => ({
      shielded: { ...item.shielded, type: `${item.shielded.type}[${length}]` },
      plain: { ...item.plain, type: `${item.plain.type}[${length}]` },
      text: `${item.text}[${length}]`,
      values: fc.array(item.values, { minLength: length || 0, maxLength: length || 2 }),
    })),
    fc.array(tie('shape'), { minLength: 1, maxLength: 3 }).map((fields) => {
      const tuple = (side) => ({
        type: 'tuple',
        components: fields.map((field, index) => ({ ...field[side], name: `f${index}` })),
      })
      const named = fields.map(({ values }, index) => [`f${index}`, values]).reverse()
      return {
        shielded: tuple('shielded'),
        plain: tuple('plain'),
        text: `(${fields.map(({ text }) => text)})`,
        values: fc.record(Object.fromEntries(named)),
      }
    }),
  ),
}))

test('any shape hashes its shielded names, and encodes and decodes as its plain twin', () => {
  const sample = shape.chain((type) => fc.tuple(fc.constant(type), type.values))
  const property = fc.property(sample, ([{ shielded, plain, text }, value]) => {
    const item = { ...fn('f', shielded), outputs: [shielded] }
    const encoded = encodeAbiParameters([plain], [value])
    const abi = [fn('f'), item, fn('f', shielded, 'sbool')]
    const data = encode({ abi, functionName: 'f', args: [value] })
    expect(data).toBe(concatHex([selectorOf(`f(${text})`), encoded]))
    expect(decodeResult(item, encoded)).toEqual(value)
  })
  fc.assert(property, { seed: 74, numRuns: 300 })
})

test.each([
  [1, 'f(suint8)'],
  [1n, 'f(suint256)'],
  [300, 'f(suint256)'],
  [me, 'f(saddress)'],
  [true, 'f(sbool)'],
  [[1n], 'f(suint256[])'],
  [[1], 'f(sint32[])'],
  [[], undefined],
  [{ kind: 1, who: me }, 'f((saddress,uint8))'],
])('among overloads, %o means %s', (value, signature) => {
  const types = ['suint8', 'suint256', 'saddress', 'sbool', 'suint256[]', 'sint32[]']
  const abi = [...types, { type: 'tuple', components: pair }].map((type) => fn('f', type))
  const pick = () => encode({ abi, functionName: 'f', args: [value] }).slice(0, 10)
  if (signature) expect(pick()).toBe(selectorOf(signature))
  else expect(pick).toThrow("don't single out")
})

test('never guesses between a shielded function and its plain twin', () => {
  const abi = [fn('f', 'uint256'), fn('f', 'suint256')]
  expect(() => encode({ abi, functionName: 'f', args: [1n] })).toThrow('f(uint256), f(suint256)')
})

test.each([
  ['g', [1], 'has no function "g"'],
  ['f', [], 'Got 0 arguments. Pass those of (suint8)'],
  ['f', 987654321, 'as a list'],
  ['f', [987654321], 'Argument pin is not a valid suint8'],
  ['f', ['x987654321'], 'Argument pin is not a valid suint8'],
  ['f', [undefined], 'Argument pin is not a valid suint8'],
])('explains %s(%o) without quoting it', (functionName, args, message) => {
  const call = () => encode({ abi: [fn('f', { name: 'pin', type: 'suint8' })], functionName, args })
  expect(call).toThrow(message)
  expect(call).not.toThrow('987654321')
})

const note = { type: 'tuple', components: [{ name: 'text', type: 'string' }] }

test.each([
  ['suint256', ''],
  ['suint256', ' '],
  ['suint256', true],
  ['suint256', []],
  ['suint256', 2 ** 60],
  ['suint256[2]', [1n, '']],
  ['sbytes', '0x123'],
  ['sbytes2', '0x123'],
  ['string', undefined],
  ['string', 7],
  ['string', {}],
  [note, { txet: 'misspelled' }],
])('as %j, %o is refused and not coerced', (type, value) => {
  const call = () => encode({ abi: [fn('f', type)], functionName: 'f', args: [value] })
  expect(call).toThrow('Argument 0 is not a valid')
})

test.each([-5, '-5', 5, '5', '0x5'])('the integer %o is taken as it is written', (value) => {
  const call = (item) => encode({ abi: [fn('f', 'sint256')], functionName: 'f', args: [item] })
  expect(call(value)).toBe(call(BigInt(value)))
})

test.each(['sbytes', 'bytes', 'sbytes4', 'bytes4', 'sbytes[]'])('%s needs its 0x', (type) => {
  const abi = [{ type: 'function', name: 'set', inputs: [{ name: 'v', type }], outputs: [] }]
  const encode = (value) =>
    encodeShieldedFunctionData({
      abi,
      functionName: 'set',
      args: [/]/.test(type) ? [value] : value],
    })
  expect(encode('0xabcdabcd')).toContain('abcdabcd')
  for (const value of ['abcd', 'abcdabcd', '']) expect(() => encode(value)).toThrow(`valid ${type}`)
})
