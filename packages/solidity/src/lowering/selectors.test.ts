import { readFileSync } from 'node:fs'
import { concat, keccak256, pad, toHex } from 'viem'
import { afterAll, describe, expect, test } from 'vitest'
import { startChain } from '../../test/support/chain.js'
import { compile } from '../index.js'

const text = readFileSync(new URL('../../test/fixtures/Selectors.sol', import.meta.url), 'utf8')
const chain = await startChain()
afterAll(() => chain.close())

const selector = (signature) => keccak256(toHex(signature)).slice(0, 10)
const bid = 'bid((address,suint64[2]))'
const tooMuch = (amount) => concat([selector('TooMuch(suint256)'), pad(toHex(amount))])

describe.each([false, true])('with the optimiser %s', async (optimizer) => {
  const { contracts } = await compile({ sources: { 'Selectors.sol': text }, optimizer })
  const both = await chain.deploy(contracts.Both, { args: [0n] })
  const parent = await chain.deploy(contracts.Parent)

  test('the ABI and the selectors keep the shielded names', () => {
    expect(contracts.Both.methodIdentifiers).toMatchObject({
      'transfer(address,suint256)': 'b10c99b5',
      'transfer(address,uint256)': 'a9059cbb',
      [bid]: selector(bid).slice(2),
    })
    const inputs = (match) => contracts.Both.abi.find(match).inputs
    expect(inputs(({ type }) => type === 'constructor')).toEqual([
      { name: 'start', type: 'suint256', internalType: 'suint256' },
    ])
    expect(inputs(({ name }) => name === 'TooMuch')[0].type).toBe('suint256')
    expect(inputs(({ name }) => name === 'bid')[0]).toMatchObject({
      internalType: 'struct IShielded.Bid',
      components: [{ type: 'address' }, { type: 'suint64[2]' }],
    })
  })

  test('overloads that differ only in shielding are told apart', async () => {
    expect(await both.read('transfer(address,uint256)', both.address, 1n)).toBe(1001n)
    expect(await both.read('transfer(address,suint256)', both.address, 1n)).toBe(2001n)
    expect(await both.read('inside')).toEqual([1001n, 2002n, 2003n])
    expect(await (await chain.deploy(contracts.OnlyShielded)).read('inside')).toBe('shielded')
  })

  test('each call gets the overload that fits it best', async () => {
    const overloads = await chain.deploy(contracts.Overloads)
    expect(await overloads.read('chosen', 0n, 0n)).toEqual([1n, 2n, 3n, 4n, 5n, 6n, 7n, 8n])
  })

  test('external calls, function pointers and encodeCall reach a child contract', async () => {
    expect(await parent.read('calls')).toEqual([1001n, 2002n, 2003n, 45n])
    expect(await parent.read('encoded')).toBe(2004n)
  })

  test("the child's storage is private", async () => {
    const child = chain.attach(contracts.Both, await parent.read('child'))
    expect(await child.slot(0)).toEqual({ value: 40n, isPrivate: true })
  })

  test('custom errors', async () => {
    expect(await parent.read('caught')).toBe(tooMuch(101))
    expect(await both.revertOf('bid', { bidder: both.address, amounts: [5n, 0n] })).toBe(tooMuch(5))
  })

  test('.selector and interfaceId', async () => {
    const id = [bid, 'transfer(address,suint256)', 'total()'].reduce(
      (all, each) => all ^ BigInt(selector(each)),
      0n,
    )
    expect(await parent.read('selectors')).toEqual([
      '0xa9059cbb',
      '0xb10c99b5',
      selector(bid),
      selector('TooMuch(suint256)'),
      toHex(id, { size: 4 }),
      '0xa9059cbb',
    ])
  })
})
