import fc from 'fast-check'
import { formatEther, toHex } from 'viem'
import { expect, test } from 'vitest'
import { parseValue } from './parseValue.js'

const address = '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266'

test.each([
  ['suint8', ' 255 ', 255n],
  ['int8', '-128', -128n],
  ['int256', '-0x10', -16n],
  ['int256', '-0.5 gwei', -500_000_000n],
  ['uint256', '1_000', 1000n],
  ['uint256', '2.50e6', 2_500_000n],
  ['sbool', 'false', false],
  ['saddress', 'alice', address],
  ['bytes2', '0xABcd', '0xabcd'],
  ['sbytes', '0x', '0x'],
  ['string', ' a ', ' a '],
])('%s %j', (type, text, value) => {
  expect(parseValue(type, text, new Map([['alice', address.toLowerCase()]]))).toBe(value)
})

test.each([
  ['uint8', '256', 'from 0 to 255'],
  ['uint256', '-7', 'from 0 to 2^256 - 1'],
  ['int8', '129', 'from -128 to 127'],
  ['uint256', '7.5', 'whole number'],
  ['uint256', '1,000', 'such as 42'],
  ['bool', 'yes', 'true or false'],
  ['address', address.replace('F', 'f'), 'checksum'],
  ['bytes32', '0x1234', '64 hex digits'],
  ['bytes', '0x123', 'pairs'],
])('%s refuses %j, and does not quote it', (type, text, message) => {
  expect(() => parseValue(type, text)).toThrow(message)
  expect(() => parseValue(type, text)).not.toThrow(text)
})

test('an integer is read back exactly from each of its forms', () => {
  const property = fc.property(fc.bigInt(0n, 2n ** 256n - 1n), (value) => {
    for (const text of [`${value}`, toHex(value), `${formatEther(value)} ether`])
      expect(parseValue('uint256', text)).toBe(value)
  })
  fc.assert(property, { seed: 1 })
})
