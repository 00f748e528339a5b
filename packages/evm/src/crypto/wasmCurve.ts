import { createRequire } from 'node:module'
import type { Curve } from './curve.js'

let library: typeof import('tiny-secp256k1') | undefined

/** Loading takes a tenth of a command's start, and many runs never need the curve. */
function load(): typeof import('tiny-secp256k1') {
  library ??= createRequire(import.meta.url)('tiny-secp256k1') as NonNullable<typeof library>
  return library
}

function required(point: Uint8Array | null): Uint8Array {
  if (point) return point
  throw new RangeError('Not a point on secp256k1.')
}

/** libsecp256k1 in WebAssembly, for Node. */
export const wasmCurve: Curve = {
  recover: (digest, signature, parity) =>
    required(load().recover(digest, signature, parity, false)),
  sharedPoint: (privateKey, publicKey) =>
    required(load().pointMultiply(publicKey, privateKey, true)),
}
