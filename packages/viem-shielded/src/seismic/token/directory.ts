import type { Hex } from 'viem'
import { invalid } from '../../errors/protocol.js'
import { checkBytes } from '../../protocol/fields.js'
import { DIRECTORY_ADDRESS, directoryAbi } from './abis.js'

export const directory = { abi: directoryAbi, address: DIRECTORY_ADDRESS } as const

export function checkKey(aesKey: Hex): Hex {
  if (BigInt(checkBytes('AES key', aesKey, 32)) === 0n) invalid('AES key', 'one that is not zero')
  return aesKey
}
