import { secp256k1 } from '@noble/curves/secp256k1'
import { bytesToHex, type Hex } from 'viem'
import { invalid } from '../../errors/protocol.js'
import { checkPrivateKey } from './checkPrivateKey.js'

/** The compressed ECDH point of two keys. The public key may lack its `0x`. */
export function getSharedPoint(privateKey: Hex, publicKey: string): Hex {
  const secret = checkPrivateKey(privateKey)
  try {
    return bytesToHex(secp256k1.getSharedSecret(secret, publicKey.replace(/^0x/, ''), true))
  } catch {
    return invalid('public key', 'a point on secp256k1')
  }
}
