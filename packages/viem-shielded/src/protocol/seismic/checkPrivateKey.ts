import { secp256k1 } from '@noble/curves/secp256k1'
import type { Hex } from 'viem'
import { invalid } from '../../errors/protocol.js'

export function checkPrivateKey(privateKey: Hex): string {
  const digits = String(privateKey).slice(2)
  if (secp256k1.utils.isValidPrivateKey(digits)) return digits
  return invalid('private key', 'a secp256k1 key as 32 bytes of 0x hex')
}
