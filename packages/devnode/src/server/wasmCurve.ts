import { pointMultiply, recover } from 'tiny-secp256k1'
import type { Curve } from '../crypto/curve.js'

function required(point: Uint8Array | null): Uint8Array {
  if (point) return point
  throw new RangeError('Not a point on secp256k1.')
}

/** libsecp256k1 in WebAssembly. It is several times faster, but bundlers need settings for it. */
export const wasmCurve: Curve = {
  recover: (digest, signature, yParity) => required(recover(digest, signature, yParity, false)),
  sharedPoint: (privateKey, publicKey) => required(pointMultiply(publicKey, privateKey, true)),
}
