import type { CurveFn } from '@noble/curves/abstract/bls'
import type { IField } from '@noble/curves/abstract/modular'
import type { Fp2 } from '@noble/curves/abstract/tower'
import type {
  AffinePoint,
  ProjConstructor,
  ProjPointType,
} from '@noble/curves/abstract/weierstrass'
import { loadPairingCurve } from '../crypto/loadPairingCurve.js'
import { checkLength, type Precompile } from '../precompile.js'
import { g1Discounts, g2Discounts } from './bls12381Discounts.js'
import { readInteger, writeIntegers } from './integers.js'
import { checkPairing, countItems } from './pairing.js'

/** The bytes of one integer of the base field. */
const integerSize = 64

/** G1 or G2. A coordinate is one integer in G1, and two in G2. */
type Group<Coordinate> = {
  curve: CurveFn
  degree: number
  Point: ProjConstructor<Coordinate>
  field: IField<Coordinate>
  /** The curve is y² = x³ + b. */
  b: Coordinate
  fromIntegers(integers: bigint[]): Coordinate
  toIntegers(coordinate: Coordinate): bigint[]
  map(integers: bigint[]): { toAffine(): AffinePoint<Coordinate> }
}

const getG1 = (curve: CurveFn): Group<bigint> => ({
  curve,
  degree: 1,
  Point: curve.G1.ProjectivePoint,
  field: curve.fields.Fp,
  b: curve.params.G1b,
  fromIntegers: ([value = 0n]) => value,
  toIntegers: (value) => [value],
  map: curve.G1.mapToCurve,
})

const getG2 = (curve: CurveFn): Group<Fp2> => ({
  curve,
  degree: 2,
  Point: curve.G2.ProjectivePoint,
  field: curve.fields.Fp2,
  b: curve.params.G2b,
  fromIntegers: ([c0 = 0n, c1 = 0n]) => ({ c0, c1 }),
  toIntegers: ({ c0, c1 }) => [c0, c1],
  map: curve.G2.mapToCurve,
})

function readIntegers<C>({ curve, degree }: Group<C>, input: Uint8Array, offset: number): bigint[] {
  return Array.from({ length: degree }, (_, index) => {
    const value = readInteger(input, offset + index * integerSize, integerSize)
    if (value >= curve.fields.Fp.ORDER) throw new RangeError('Not in the field.')
    return value
  })
}

/** A point on the curve. All zeros stand for the point at infinity. */
function readPoint<C>(group: Group<C>, input: Uint8Array, offset: number): ProjPointType<C> {
  const { Point, field, b, degree, fromIntegers } = group
  const x = fromIntegers(readIntegers(group, input, offset))
  const y = fromIntegers(readIntegers(group, input, offset + degree * integerSize))
  if (field.is0(x) && field.is0(y)) return Point.ZERO
  if (!field.eql(field.sqr(y), field.add(field.mul(field.sqr(x), x), b)))
    throw new RangeError('Not on the curve.')
  return Point.fromAffine({ x, y })
}

function readSubgroupPoint<C>(group: Group<C>, input: Uint8Array, offset: number) {
  const point = readPoint(group, input, offset)
  if (point !== group.Point.ZERO) point.assertValidity()
  return point
}

function writePoint<C>({ toIntegers }: Group<C>, { x, y }: AffinePoint<C>): Uint8Array {
  return writeIntegers([...toIntegers(x), ...toIntegers(y)], integerSize)
}

type Operation = { address: number; gas: number }
type Operations = { add: Operation; multiply: Operation; map: Operation }

/** A group's addition, sum of multiples, and map from a field element to a point. */
function defineGroup<C>(
  getGroup: (curve: CurveFn) => Group<C>,
  pointSize: number,
  discounts: readonly number[],
  { add, multiply, map }: Operations,
): Precompile[] {
  const termSize = pointSize + 32
  return [
    {
      address: add.address,
      gas: () => add.gas,
      async run(input) {
        checkLength(input, 2 * pointSize)
        const group = getGroup(await loadPairingCurve('bls12381'))
        const sum = readPoint(group, input, 0).add(readPoint(group, input, pointSize))
        return writePoint(group, sum.toAffine())
      },
    },
    {
      address: multiply.address,
      gas(input) {
        checkLength(input, termSize, Number.POSITIVE_INFINITY)
        const count = countItems(input, termSize)
        const discount = discounts[Math.min(count, discounts.length) - 1] as number
        return Math.floor((count * multiply.gas * discount) / 1000)
      },
      async run(input, interrupt) {
        const group = getGroup(await loadPairingCurve('bls12381'))
        let sum = group.Point.ZERO
        for (let offset = 0; offset < input.length; offset += termSize) {
          await interrupt()
          const scalar = readInteger(input, offset + pointSize, 32) % group.curve.fields.Fr.ORDER
          sum = sum.add(readSubgroupPoint(group, input, offset).multiplyUnsafe(scalar))
        }
        return writePoint(group, sum.toAffine())
      },
    },
    {
      address: map.address,
      gas: () => map.gas,
      async run(input) {
        checkLength(input, pointSize / 2)
        const group = getGroup(await loadPairingCurve('bls12381'))
        return writePoint(group, group.map(readIntegers(group, input, 0)).toAffine())
      },
    },
  ]
}

const g1Size = 2 * integerSize
const g2Size = 4 * integerSize
const pairSize = g1Size + g2Size

/** EIP-2537. */
export const blsPrecompiles: Precompile[] = [
  ...defineGroup(getG1, g1Size, g1Discounts, {
    add: { address: 0x0b, gas: 375 },
    multiply: { address: 0x0c, gas: 12_000 },
    map: { address: 0x10, gas: 5500 },
  }),
  ...defineGroup(getG2, g2Size, g2Discounts, {
    add: { address: 0x0d, gas: 600 },
    multiply: { address: 0x0e, gas: 22_500 },
    map: { address: 0x11, gas: 23_800 },
  }),
  {
    address: 0x0f,
    gas: (input) => 37_700 + 32_600 * countItems(input, pairSize),
    async run(input, interrupt) {
      checkLength(input, pairSize, Number.POSITIVE_INFINITY)
      const curve = await loadPairingCurve('bls12381')
      const readPair = (index: number) => ({
        g1: readSubgroupPoint(getG1(curve), input, index * pairSize),
        g2: readSubgroupPoint(getG2(curve), input, index * pairSize + g1Size),
      })
      return checkPairing(curve, countItems(input, pairSize), readPair, interrupt)
    },
  },
]
