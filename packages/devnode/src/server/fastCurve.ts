import { createRequire } from 'node:module'
import type { Curve } from '../crypto/curve.js'

const load = createRequire(import.meta.url)

/** The part of the `secp256k1` package that is used. Its functions throw on bad input. */
type Addon = {
  ecdsaRecover(signature: Uint8Array, id: number, digest: Uint8Array, compressed: false): Uint8Array
  publicKeyTweakMul(publicKey: Uint8Array, scalar: Uint8Array, compressed: true): Uint8Array
}

/** libsecp256k1 as a Node addon. It throws on a platform that has no prebuilt one. */
export function loadNativeCurve(): Curve {
  // scripts/bundle.mjs writes it. The path holds from src/, from dist/ and from the command's bundle.
  const addon: Addon = load('../../dist/bundle/secp256k1.cjs')
  return {
    recover: (digest, signature, yParity) => addon.ecdsaRecover(signature, yParity, digest, false),
    sharedPoint: (privateKey, publicKey) => addon.publicKeyTweakMul(publicKey, privateKey, true),
  }
}

function required(point: Uint8Array | null): Uint8Array {
  if (point) return point
  throw new RangeError('Not a point on secp256k1.')
}

/** libsecp256k1 in WebAssembly: five times slower than the addon, but it runs on any platform. */
function loadWasmCurve(): Curve {
  const { pointMultiply, recover }: typeof import('tiny-secp256k1') = load('tiny-secp256k1')
  return {
    recover: (digest, signature, yParity) => required(recover(digest, signature, yParity, false)),
    sharedPoint: (privateKey, publicKey) => required(pointMultiply(publicKey, privateKey, true)),
  }
}

function loadFastest(): Curve {
  try {
    return loadNativeCurve()
  } catch {
    return loadWasmCurve()
  }
}

/** Either takes as long to load as a tenth of a command's start, and many runs never need one. */
function onFirstUse(loadCurve: () => Curve): Curve {
  let curve: Curve | undefined
  const get = () => (curve ??= loadCurve())
  return {
    recover: (...parameters) => get().recover(...parameters),
    sharedPoint: (...keys) => get().sharedPoint(...keys),
  }
}

export const wasmCurve: Curve = onFirstUse(loadWasmCurve)

/** The fastest curve that this platform can run. */
export const fastCurve: Curve = onFirstUse(loadFastest)
