import { type Hash, type Hex, keccak256 } from 'viem'
import { checkKey } from './directory.js'

/** The hash by which the Directory and encrypted events name a key. */
export function computeKeyHash(aesKey: Hex): Hash {
  return keccak256(checkKey(aesKey))
}
