import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import fc from 'fast-check'
import { concat, encodeAbiParameters, hexToBytes, toFunctionSelector } from 'viem'
import { expect, test } from 'vitest'
import { at } from '../../test/support/bytecode.js'
import { decodeConsoleLog } from './consoleLog.js'

function encode(types: string, values: unknown[]) {
  const parameters = types.split(',').flatMap((type) => (type ? { type } : []))
  const selector = toFunctionSelector(`log(${types})`)
  return hexToBytes(concat([selector, encodeAbiParameters(parameters, values)]))
}

test("it knows every overload in Hardhat's console.sol", () => {
  const source = readFileSync(createRequire(import.meta.url).resolve('hardhat/console.sol'), 'utf8')
  const lists = [...source.matchAll(/"log\((.*?)\)"/g)].map((match) => match[1] as string)
  expect(lists.length).toBeGreaterThan(370)
  const samples = { uint256: 1n, int256: -2n, string: 'a', bool: true, address: at(0) }
  for (const types of lists) {
    const values = types.match(/\w+/g)?.map((type) => {
      return samples[type as 'bool'] ?? `0x${'ab'.repeat(Number(type.slice(5)) || 40)}`
    })
    expect(decodeConsoleLog(encode(types, values ?? []))).toBe(values?.join(' ') ?? '')
  }
})

test.each([
  ['string,uint256,bool', ['%s of %s', 3n, true], '3 of true'],
  [
    'string,uint256,uint256,uint256',
    ['%x %e %18e', 255n, 1200n, 15n * 10n ** 17n],
    '0xff 1.2e3 1.5',
  ],
  ['string,string,bool', ['%o %d%%', 'a', true], "'a' 1%"],
  ['string,string,uint256', ['%d', '%s', 4n], 'NaN 4'],
  ['string,int256', ['%i and %s', -5n], '-5 and %s'],
  ['string,uint', ['old', 7n], 'old 7'],
  ['string', ['100%% \x1b[31mred\n\x1b[2J\r'], '100%% \x1b[31mred\n\\u001b[2J\\u000d'],
])('log(%s) of %s', (types, values, line) => {
  expect(decodeConsoleLog(encode(types, values))).toBe(line)
})

test('a call that is cut short or unknown prints nothing, and none throws', () => {
  const whole = encode('string,uint256', ['a', 1n])
  expect([whole.slice(0, 40), whole.slice(1)].map(decodeConsoleLog)).toEqual([undefined, undefined])
  const property = fc.property(fc.nat(whole.length - 1), fc.nat(255), (index, byte) => {
    const damaged = whole.map((old, at) => (at === index ? byte : old))
    expect(decodeConsoleLog(damaged) ?? '').not.toMatch(/(?![\t\n])\p{Cc}/u)
  })
  fc.assert(property, { seed: 1 })
})
