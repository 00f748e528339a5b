import { secp256k1 } from '@noble/curves/secp256k1'
import { bytesToHex, type Hex } from 'viem'
import { checkPrivateKey } from './checkPrivateKey.js'

/** The compressed secp256k1 public key of a private key. */
export function getPublicKey(privateKey: Hex): Hex {
  return bytesToHex(secp256k1.getPublicKey(checkPrivateKey(privateKey), true))
}
