import type { Address, Client, Hash } from 'viem'
import { treadContract } from '../../actions/contract/treadContract.js'
import { directory } from './directory.js'

/** The hash of an account's key. That is public, so it needs no signature. */
export function getKeyHash(client: Client, address: Address): Promise<Hash> {
  return treadContract(client, { ...directory, functionName: 'keyHash', args: [address] })
}
