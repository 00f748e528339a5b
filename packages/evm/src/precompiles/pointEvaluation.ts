import { sha256 } from '@noble/hashes/sha2'
import { bytesToBigInt, bytesToHex, concatBytes, numberToBytes } from 'viem'
import { loadPairingCurve } from '../crypto/loadPairingCurve.js'
import { checkLength, type Precompile } from '../precompile.js'

/** τ·G₂ of Ethereum's KZG ceremony: all of the trusted setup that checking a proof needs. */
const tau =
  'b5bfd7dd8cdeb128843bc287230af38926187075cbfbefa81009a2ce615ac53d2914e5870cb452d2afaaab24f3499f72' +
  '185cbfee53492714734429b7b38608e23926c911cceceac9a36851477ba4c60b087041de621000edc98edada20c1def2'

const fieldElementsPerBlob = 4096

/** EIP-4844's check of a KZG proof. */
export const pointEvaluation: Precompile = {
  address: 0x0a,
  gas: () => 50_000,
  async run(input) {
    checkLength(input, 192)
    const { G1, G2, fields, pairingBatch } = await loadPairingCurve('bls12381')
    const { Fr, Fp12 } = fields
    const versionedHash = sha256(input.subarray(96, 144)).fill(1, 0, 1)
    if (bytesToHex(versionedHash) !== bytesToHex(input.subarray(0, 32)))
      throw new RangeError('The hash is not that of the commitment.')
    // multiplyUnsafe refuses a scalar outside the field.
    const [z, y] = [bytesToBigInt(input.subarray(32, 64)), bytesToBigInt(input.subarray(64, 96))]
    const commitment = G1.ProjectivePoint.fromHex(input.slice(96, 144))
    const proof = G1.ProjectivePoint.fromHex(input.slice(144))
    const [one, two] = [G1.ProjectivePoint, G2.ProjectivePoint]
    commitment.assertValidity()
    proof.assertValidity()
    const pairs = [
      { g1: commitment.subtract(one.BASE.multiplyUnsafe(y)), g2: two.BASE.negate() },
      { g1: proof, g2: two.fromHex(tau).subtract(two.BASE.multiplyUnsafe(z)) },
    ].filter(({ g1 }) => !g1.equals(one.ZERO))
    if (pairs.length > 0 && !Fp12.eql(pairingBatch(pairs), Fp12.ONE))
      throw new RangeError('The proof is wrong.')
    return concatBytes([fieldElementsPerBlob, Fr.ORDER].map((n) => numberToBytes(n, { size: 32 })))
  },
}
