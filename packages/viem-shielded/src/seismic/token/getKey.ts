import { type Hex, numberToHex } from 'viem'
import { readContract } from '../../actions/contract/readContract.js'
import type { SessionClient } from '../../networks/types.js'
import { directory } from './directory.js'

/** The account's key, by a signed read. It is 32 zero bytes if there is none. */
export async function getKey(client: SessionClient): Promise<Hex> {
  const key = await readContract(client, { ...directory, functionName: 'getKey' })
  return numberToHex(key, { size: 32 })
}
