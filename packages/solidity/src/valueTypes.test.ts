import { toFunctionSelector } from 'viem'
import { afterAll, expect, test } from 'vitest'
import { header, startChain } from '../test/support/chain.js'
import { compile } from './index.js'

const chain = await startChain()
afterAll(() => chain.close())

const sources = {
  'Price.sol': `${header}type Price is suint64;
    using {add as +, less as <, twice} for Price global;
    function add(Price a, Price b) pure returns (Price) { return Price.wrap(Price.unwrap(a) + Price.unwrap(b)); }
    function less(Price a, Price b) pure returns (bool) { return bool(Price.unwrap(a) < Price.unwrap(b)); }
    function twice(Price a) pure returns (Price) { return a + a; }`,
  'Will.sol': `${header}import {Price as P} from "./Price.sol";
    contract Will {
      uint8 before; P price; uint8 behind; saddress payable heir; P[] history;
      function set(P given, saddress payable who) external {
        price = given; price = price + price.twice(); history.push(price); heir = payable(saddress(who));
      }
      function pay() external payable { payable(address(heir)).transfer(msg.value); }
      function read() external view returns (uint64, bool) { return (uint64(P.unwrap(history[0])), price < price + price); }
    }`,
}
const { contracts, warnings } = await compile({ sources, strict: true })

test('a value type over a shielded type, and saddress payable, take private slots', async () => {
  const heir = chain.devnode.accounts[1].address
  const will = await chain.deploy(contracts.Will)
  await will.write('set', 5n, heir)
  expect(await will.read('read')).toEqual([15n, true])
  expect(await Promise.all([1, 3, 4].map(will.slot))).toEqual(
    [15n, BigInt(heir), 1n].map((value) => ({ value, isPrivate: true })),
  )
  expect(warnings.filter(({ code }) => !/^\d+$/.test(code))).toEqual([])
})

test('the ABI, selectors and layout name them', () => {
  const { abi, methodIdentifiers, storageLayout } = contracts.Will
  expect(abi.find(({ name }) => name === 'set').inputs).toEqual([
    { name: 'given', type: 'suint64', internalType: 'Price' },
    { name: 'who', type: 'saddress', internalType: 'saddress payable' },
  ])
  const signature = 'set(suint64,saddress)'
  expect(`0x${methodIdentifiers[signature]}`).toBe(toFunctionSelector(signature))
  const types = storageLayout.storage.map(({ type }) => storageLayout.types[type])
  expect(types.map(({ label }) => label)).toEqual([
    'uint8',
    'Price',
    'uint8',
    'saddress payable',
    'Price[]',
  ])
  expect(types[1]).toEqual({ encoding: 'inplace', label: 'Price', numberOfBytes: '32' })
  expect(JSON.stringify(storageLayout)).not.toContain('shieldkit')
})
