import { bls12_381 } from '@noble/curves/bls12-381'
import { bn254 } from '@noble/curves/bn254'
import { concatHex, type Hex, keccak256, numberToHex, pad, slice } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { connectHttp, start } from '../../../devnode/test/support/node.js'
import { launchAnvil, type Running } from '../../../devnode/test/support/processes.js'
import { assemble, word } from '../../test/support/bytecode.js'

let running: Running
beforeAll(async () => {
  running = await launchAnvil()
})
afterAll(() => running?.stop())

const join = (...parts: Hex[]) => concatHex(parts)
const repeat = (part: Hex, count: number) => concatHex(Array(count).fill(part))
const zeros = (size: number) => pad('0x', { size })
const words = (...values: (bigint | number)[]) => concatHex(values.map(word))
const wide = (...values: bigint[]) => concatHex(values.map((n) => numberToHex(n, { size: 64 })))
const noise = (size: number) => slice(repeat(keccak256('0x01'), 40), 0, size)

function bn1(n: bigint) {
  const { x, y } = bn254.G1.ProjectivePoint.BASE.multiplyUnsafe(n).toAffine()
  return words(x, y)
}
function bn2(n: bigint) {
  const { x, y } = bn254.G2.ProjectivePoint.BASE.multiplyUnsafe(n).toAffine()
  return words(x.c1, x.c0, y.c1, y.c0)
}
function g1(n: bigint) {
  const { x, y } = bls12_381.G1.ProjectivePoint.BASE.multiplyUnsafe(n).toAffine()
  return wide(x, y)
}
function g2(n: bigint) {
  const { x, y } = bls12_381.G2.ProjectivePoint.BASE.multiplyUnsafe(n).toAffine()
  return wide(x.c0, x.c1, y.c0, y.c1)
}

/** A point of the curve y² = x³ + b that is outside the group of prime order. */
function findStray({ fields: { Fp2 }, params }: typeof bn254) {
  for (let c0 = 1n; ; c0++) {
    const x = { c0, c1: 1n }
    const square = Fp2.add(Fp2.pow(x, 3n), params.G2b)
    if (Fp2.eql(Fp2.pow(square, (Fp2.ORDER - 1n) / 2n), Fp2.ONE)) return { x, y: Fp2.sqrt(square) }
  }
}

const [bnStray, blsStray] = [findStray(bn254), findStray(bls12_381)]
const strayBn2 = words(bnStray.x.c1, bnStray.x.c0, bnStray.y.c1, bnStray.y.c0)
const strayG1 = wide(0n, 2n)
const strayG2 = wide(blsStray.x.c0, blsStray.x.c1, blsStray.y.c0, blsStray.y.c1)
const [bnOrder, blsOrder] = [bn254.fields.Fr.ORDER, bls12_381.fields.Fr.ORDER]
const blsPrime = bls12_381.fields.Fp.ORDER
const blake = (rounds: number, flag: Hex) =>
  join(numberToHex(rounds, { size: 4 }), noise(208), flag)

type Inputs = { good: Hex[]; bad: Hex[] }

const cases: Record<number, Inputs> = {
  3: { good: ['0x', noise(100)], bad: [] },
  5: {
    good: [
      '0x',
      words(0, 2n ** 200n, 0),
      join(words(70, 40, 65), noise(175)),
      join(words(1, 0, 2), '0x0501'),
    ],
    bad: [words(2n ** 255n, 1, 1), words(1, 2n ** 64n, 1)],
  },
  6: {
    good: ['0x', bn1(2n), join(bn1(2n), bn1(2n)), join(bn1(1n), bn1(bnOrder - 1n))],
    bad: [words(1, 3), words(0, 1), words(1n + bn254.fields.Fp.ORDER, 2)],
  },
  7: {
    good: [bn1(3n), words(0, 0, 5), join(bn1(3n), word(2n ** 256n - 1n))],
    bad: [words(1, 1, 0)],
  },
  8: {
    good: [
      '0x',
      join(bn1(6n), bn2(1n), bn1(bnOrder - 2n), bn2(3n)),
      join(bn1(1n), bn2(1n)),
      join(bn1(0n), bn2(1n), bn1(1n), bn2(0n)),
    ],
    bad: [join(bn1(0n), strayBn2), join(words(1, 1), bn2(0n)), zeros(191)],
  },
  9: {
    good: [blake(0, '0x01'), blake(12, '0x00'), blake(12, '0x01'), blake(1001, '0x01')],
    bad: [blake(1, '0x02'), blake(1, '0x'), blake(2 ** 32 - 1, '0x01')],
  },
  11: {
    good: [
      join(g1(2n), g1(3n)),
      join(g1(0n), g1(0n)),
      join(g1(1n), g1(blsOrder - 1n)),
      join(strayG1, g1(1n)),
      join(strayG1, strayG1),
    ],
    bad: [g1(1n), join(g1(1n), wide(1n, 1n)), join(g1(1n), wide(blsPrime, 2n))],
  },
  12: {
    good: [join(g1(2n), word(2n ** 256n - 1n), g1(3n), word(0), g1(5n), word(7)), zeros(160 * 130)],
    bad: ['0x', g1(1n), join(strayG1, word(0))],
  },
  13: {
    good: [join(g2(2n), g2(2n)), join(g2(0n), g2(3n)), join(strayG2, g2(1n))],
    bad: [g2(1n), join(g2(1n), wide(1n, 1n, 1n, 1n))],
  },
  14: {
    good: [join(g2(2n), word(blsOrder + 1n), g2(3n), word(9)), zeros(288 * 50)],
    bad: ['0x', join(strayG2, word(1))],
  },
  15: {
    good: [join(g1(6n), g2(1n), g1(blsOrder - 2n), g2(3n)), join(g1(1n), g2(1n)), zeros(384)],
    bad: ['0x', join(strayG1, g2(0n)), join(g1(0n), strayG2)],
  },
  16: { good: [wide(0n), wide(blsPrime - 1n)], bad: [wide(blsPrime), word(1)] },
  17: { good: [wide(0n, 0n), wide(5n, blsPrime - 1n)], bad: [wide(1n, 2n ** 500n), wide(1n)] },
}

test.each(Object.entries(cases))(
  "precompile %s gives anvil's answers, at anvil's price",
  async (address, { good, bad }) => {
    const code =
      assemble(`CALLDATASIZE 0 0 CALLDATACOPY 0 0 CALLDATASIZE 0 ${address} 2000000 STATICCALL
      0 MSTORE GAS 32 MSTORE RETURNDATASIZE 0 64 RETURNDATACOPY RETURNDATASIZE 64 ADD 0 RETURN`)
    const nodes = [await start(), connectHttp(running.url)]
    for (const data of [...good, ...bad]) {
      const [ours, theirs] = await Promise.all(
        nodes.map(async ({ install, rpc }) =>
          rpc('eth_call', { to: await install(code), data, gas: '0x400000' }, 'latest'),
        ),
      )
      expect(ours, data).toBe(theirs)
      expect(ours.slice(0, 66), data).toBe(word(Number(good.includes(data))))
    }
  },
)
