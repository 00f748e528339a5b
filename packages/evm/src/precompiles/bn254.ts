import type { CurveFn } from '@noble/curves/abstract/bls'
import type { ProjPointType } from '@noble/curves/abstract/weierstrass'
import { loadPairingCurve } from '../crypto/loadPairingCurve.js'
import type { Precompile } from '../precompile.js'
import { readInteger, writeIntegers } from './integers.js'
import { checkPairing, countItems } from './pairing.js'

function readField({ fields }: CurveFn, input: Uint8Array, offset: number): bigint {
  const value = readInteger(input, offset, 32)
  if (value >= fields.Fp.ORDER) throw new RangeError('Not in the field.')
  return value
}

/** All zeros stand for the point at infinity, here and in `readG2`. */
function readG1(curve: CurveFn, input: Uint8Array, offset: number) {
  const [x, y] = [readField(curve, input, offset), readField(curve, input, offset + 32)]
  const point = curve.G1.ProjectivePoint.fromAffine({ x, y })
  if (x !== 0n || y !== 0n) point.assertValidity()
  return point
}

/** The imaginary part of each coordinate comes first. */
function readG2(curve: CurveFn, input: Uint8Array, offset: number) {
  const { Fp2 } = curve.fields
  const read = (at: number) => ({
    c1: readField(curve, input, at),
    c0: readField(curve, input, at + 32),
  })
  const [x, y] = [read(offset), read(offset + 64)]
  const point = curve.G2.ProjectivePoint.fromAffine({ x, y })
  if (!Fp2.is0(x) || !Fp2.is0(y)) point.assertValidity()
  return point
}

function writeG1(point: ProjPointType<bigint>): Uint8Array {
  const { x, y } = point.toAffine()
  return writeIntegers([x, y], 32)
}

const pairSize = 192

/** Addition, multiplication and the pairing check of EIP-196 and EIP-197, at EIP-1108's prices. */
export const bn254Precompiles: Precompile[] = [
  {
    address: 0x06,
    gas: () => 150,
    async run(input) {
      const curve = await loadPairingCurve('bn254')
      return writeG1(readG1(curve, input, 0).add(readG1(curve, input, 64)))
    },
  },
  {
    address: 0x07,
    gas: () => 6000,
    async run(input) {
      const curve = await loadPairingCurve('bn254')
      const scalar = readInteger(input, 64, 32) % curve.fields.Fr.ORDER
      return writeG1(readG1(curve, input, 0).multiplyUnsafe(scalar))
    },
  },
  {
    address: 0x08,
    gas: (input) => 45_000 + 34_000 * countItems(input, pairSize),
    async run(input, interrupt) {
      const curve = await loadPairingCurve('bn254')
      const readPair = (index: number) => ({
        g1: readG1(curve, input, index * pairSize),
        g2: readG2(curve, input, index * pairSize + 64),
      })
      return checkPairing(curve, countItems(input, pairSize), readPair, interrupt)
    },
  },
]
