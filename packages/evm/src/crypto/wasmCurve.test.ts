import { secp256k1 } from '@noble/curves/secp256k1'
import fc from 'fast-check'
import { numberToBytes } from 'viem'
import { expect, test } from 'vitest'
import { type Curve, portableCurve } from './curve.js'
import { wasmCurve } from './wasmCurve.js'

const { n } = secp256k1.CURVE

const scalar = fc
  .oneof(fc.bigInt(0n, 2n ** 256n - 1n), fc.constantFrom(0n, 1n, n - 1n, n, n + 1n))
  .map((value) => numberToBytes(value, { size: 32 }))

function outcome(run: () => Uint8Array) {
  try {
    return Buffer.from(run()).toString('hex')
  } catch {
    return 'refused'
  }
}

test('it answers and refuses as the portable curve does', () => {
  const seen = new Set()
  function compare(method: string, use: (curve: Curve) => Uint8Array) {
    const expected = outcome(() => use(portableCurve))
    expect(outcome(() => use(wasmCurve))).toBe(expected)
    seen.add(`${method} ${expected === 'refused'}`)
  }
  fc.assert(
    fc.property(scalar, scalar, scalar, fc.constantFrom(0, 1), (digest, r, s, parity) => {
      compare('recover', (each) => each.recover(digest, Uint8Array.of(...r, ...s), parity))
      compare('sharedPoint', (each) => each.sharedPoint(s, Uint8Array.of(2 + parity, ...r)))
    }),
    { seed: 1, numRuns: 300 },
  )
  expect(seen.size).toBe(4)
})
