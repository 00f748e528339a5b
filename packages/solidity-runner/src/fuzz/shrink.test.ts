import { State } from '@shieldkit/evm/internal'
import { encodeAbiParameters, parseAbiParameters } from 'viem'
import { expect, test } from 'vitest'
import { decodeValues, toBytes } from '../vm/abi.js'
import { encodeCall } from './calls.js'
import { Dictionary } from './Dictionary.js'
import { Generator } from './Generator.js'
import { Random } from './Random.js'
import { shrink } from './shrink.js'

function createGenerator(seed) {
  const state = new State({ get: () => null })
  state.setCode(`0x${'ab'.repeat(20)}`, '0x63deadbeef')
  return new Generator(new Random(seed), new Dictionary(state), 40)
}

test.each([
  'uint256, int256, address, bytes32, bool',
  'uint64, int56, bytes1, bytes31',
  'string, bytes, int64[], (address, bytes3[2])[], address[][]',
])('random arguments of %s are coded as viem codes them', (types) => {
  const inputs = parseAbiParameters(types)
  const generator = createGenerator(types)
  for (let run = 0; run < 60; run++) {
    const args = inputs.map((input) => generator.generate(input))
    const data = encodeCall({ selector: '0x', inputs }, args)
    expect(data).toBe(encodeAbiParameters(inputs, args))
    expect(decodeValues(inputs, toBytes(data))).toEqual(args)
  }
})

test('the edges and the constants of the code come up', () => {
  const generator = createGenerator('edges')
  const values = Array.from({ length: 256 }, () => generator.generate({ type: 'uint256' }))
  expect(values).toEqual(expect.arrayContaining([0n, 1n, 2n ** 256n - 1n, 0xdeadbeefn]))
})

test('shrinking finds any bound exactly', async () => {
  const random = new Random('bounds')
  for (let run = 0; run < 50; run++) {
    const bound = random.bits(1 + random.below(254))
    const fails = async ([big, negative]) => big >= bound && negative <= -bound
    const start = [2n ** 256n - 1n, -(2n ** 255n)]
    expect(await shrink(parseAbiParameters('uint256, int256'), start, fails)).toEqual([
      bound,
      -bound,
    ])
  }
})
