import type { CurveFn } from '@noble/curves/abstract/bls'
import type { Fp2 } from '@noble/curves/abstract/tower'
import type { ProjPointType } from '@noble/curves/abstract/weierstrass'
import type { Interrupt } from '../precompile.js'
import { writeIntegers } from './integers.js'

type Pair = { g1: ProjPointType<bigint>; g2: ProjPointType<Fp2> }

/** How many items of `size` bytes the input holds. It may hold nothing else. */
export function countItems(input: Uint8Array, size: number): number {
  if (input.length % size !== 0) throw new RangeError('Wrong input length.')
  return input.length / size
}

/** The word 1 if the product of the pairings is one, and else the word 0. */
export async function checkPairing(
  { G1, G2, fields: { Fp12 }, pairing }: CurveFn,
  count: number,
  readPair: (index: number) => Pair,
  interrupt: Interrupt,
): Promise<Uint8Array> {
  let product = Fp12.ONE
  for (let index = 0; index < count; index++) {
    await interrupt()
    const { g1, g2 } = readPair(index)
    if (g1.equals(G1.ProjectivePoint.ZERO) || g2.equals(G2.ProjectivePoint.ZERO)) continue
    product = Fp12.mul(product, pairing(g1, g2, false))
  }
  return writeIntegers([Fp12.eql(Fp12.finalExponentiate(product), Fp12.ONE) ? 1n : 0n], 32)
}
