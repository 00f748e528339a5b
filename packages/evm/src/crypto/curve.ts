import { secp256k1 } from '@noble/curves/secp256k1'

/** The secp256k1 operations that dominate a request. The command swaps in libsecp256k1. */
export type Curve = {
  /** The uncompressed key that made a 64-byte signature. Throws if there is none. */
  recover(digest: Uint8Array, signature: Uint8Array, yParity: 0 | 1): Uint8Array
  /** The compressed ECDH point. Throws if either key is invalid. */
  sharedPoint(privateKey: Uint8Array, publicKey: Uint8Array): Uint8Array
}

/** Plain JavaScript, which any bundler can ship. */
export const portableCurve: Curve = {
  recover: (digest, signature, yParity) =>
    secp256k1.Signature.fromCompact(signature)
      .addRecoveryBit(yParity)
      .recoverPublicKey(digest)
      .toRawBytes(false),
  sharedPoint: (privateKey, publicKey) => secp256k1.getSharedSecret(privateKey, publicKey, true),
}
