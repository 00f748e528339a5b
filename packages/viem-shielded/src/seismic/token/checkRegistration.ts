import type { Address, Client } from 'viem'
import { treadContract } from '../../actions/contract/treadContract.js'
import { directory } from './directory.js'

/** Whether an account has a key. That is public, so it needs no signature. */
export function checkRegistration(client: Client, address: Address): Promise<boolean> {
  return treadContract(client, { ...directory, functionName: 'checkHasKey', args: [address] })
}
