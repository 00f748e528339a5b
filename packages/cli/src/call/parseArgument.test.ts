import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseArgument } from './parseArgument.js'

const bob = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
const components = [
  { name: 'who', type: 'saddress' },
  { name: 'amounts', type: 'suint256[2]' },
  { name: 'note', type: 'string' },
]
const parse = (text: string, type = 'tuple') =>
  parseArgument({ type, components }, text, 'bid', new Map([['bob', bob]]))

test.each([
  '(bob, [1 ether, 0x2], hello you)',
  '{note: hello you , who: bob, amounts: [1e18,2]}',
  `{"who": "${bob}", "amounts": [1000000000000000000, "2"], "note": "hello you"}`,
])('a struct may be written as %s', (text) => {
  expect(parse(text)).toEqual([bob, [10n ** 18n, 2n], 'hello you'])
})

test.each([
  ['(bob, [77777], x)', 'bid.amounts is not valid. Expected 2 items'],
  ['(bob, [1, -77777], x)', 'bid.amounts[1] is not valid'],
  ['(bob, [77777, 2])', 'Expected a struct, as in (who, amounts, note)'],
  ['(bob, [77777, 2], x', 'Expected a struct'],
  ['(bob, [77777, 2], x) y', 'Expected a struct'],
  ['(bob, [77777, 2], "x)', 'Expected a struct'],
  ['{who: bob, amounts: [77777, 2], notes: x}', 'Expected a struct'],
  ['{who: bob, amounts: [77777, 2], note: x, note: y}', 'Expected a struct'],
])('%s is refused, and not quoted', (text, message) => {
  expect(() => parse(text)).toThrow(message)
  expect(() => parse(text)).not.toThrow('77777')
})

test('any list of structs is read back from JSON, with no digit lost', () => {
  const amount = fc.bigInt(0n, 2n ** 256n - 1n)
  const bids = fc.array(fc.tuple(amount, amount, fc.string({ unit: 'grapheme' })))
  const property = fc.property(bids, (all) => {
    const texts = all.map(([a, b, note]) => `["bob", [${a}, ${b}], ${JSON.stringify(note)}]`)
    expect(parse(`[${texts}]`, 'tuple[]')).toEqual(all.map(([a, b, note]) => [bob, [a, b], note]))
  })
  fc.assert(property, { seed: 1 })
})
