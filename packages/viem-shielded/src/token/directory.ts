import { type Address, type Client, type Hash, type Hex, keccak256, numberToHex } from 'viem'
import { readContract } from '../actions/contract/readContract.js'
import { treadContract } from '../actions/contract/treadContract.js'
import { writeContract } from '../actions/contract/writeContract.js'
import type { SessionClient } from '../clients/types.js'
import { invalid } from '../protocol/errors.js'
import { checkBytes } from '../protocol/fields.js'
import { DIRECTORY_ADDRESS, directoryAbi } from './abis.js'

const directory = { abi: directoryAbi, address: DIRECTORY_ADDRESS } as const

function checkKey(aesKey: Hex): Hex {
  if (BigInt(checkBytes('AES key', aesKey, 32)) === 0n) invalid('AES key', 'one that is not zero')
  return aesKey
}

/** The hash by which the Directory and encrypted events name a key. */
export function computeKeyHash(aesKey: Hex): Hash {
  return keccak256(checkKey(aesKey))
}

/**
 * Stores the account's 32-byte AES key in the Directory, so that tokens encrypt their events to it.
 * It replaces any earlier key, and events up to now can then be read only with that one.
 *
 * @example
 * const hash = await registerKey(client, generatePrivateKey())
 */
export async function registerKey(client: SessionClient, aesKey: Hex): Promise<Hash> {
  const args = [BigInt(checkKey(aesKey))] as const
  return writeContract(client, { ...directory, functionName: 'setKey', args })
}

/** The account's key, by a signed read. It is 32 zero bytes if there is none. */
export async function getKey(client: SessionClient): Promise<Hex> {
  const key = await readContract(client, { ...directory, functionName: 'getKey' })
  return numberToHex(key, { size: 32 })
}

/** Whether an account has a key. That is public, so it needs no signature. */
export function checkRegistration(client: Client, address: Address): Promise<boolean> {
  return treadContract(client, { ...directory, functionName: 'checkHasKey', args: [address] })
}

/** The hash of an account's key. That is public, so it needs no signature. */
export function getKeyHash(client: Client, address: Address): Promise<Hash> {
  return treadContract(client, { ...directory, functionName: 'keyHash', args: [address] })
}
