import type { Hash, Hex } from 'viem'
import { writeContract } from '../../actions/contract/writeContract.js'
import type { SessionClient } from '../../networks/types.js'
import { checkKey, directory } from './directory.js'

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
