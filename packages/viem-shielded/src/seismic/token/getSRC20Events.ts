import { type Address, type Client, type Hex, numberToHex } from 'viem'
import { readHistory } from '../../logs/history.js'
import type { DecryptedLog } from './decryptLog.js'
import { decryptLogs, getKeyFilter } from './decryptLogs.js'

export type GetSRC20EventsParameters = {
  address: Address
  /** The reader's Directory key. It never leaves this process. */
  viewingKey: Hex
  /** The default is 0. On a long chain, give the token's first block, or load pages. */
  fromBlock?: bigint | undefined
  toBlock?: bigint | undefined
  /** Told of each log that is skipped because it can't be decrypted. */
  onError?: ((error: Error) => void) | undefined
}

/**
 * A token's past transfers and approvals that a key can read, oldest first and each once.
 *
 * @example
 * const events = await getSRC20Events(client, { address, viewingKey: await getKey(client) })
 */
export async function getSRC20Events(
  client: Client,
  parameters: GetSRC20EventsParameters,
): Promise<DecryptedLog[]> {
  const { address, viewingKey, fromBlock = 0n, toBlock, onError } = parameters
  const logs = await readHistory(client, {
    ...getKeyFilter(address, viewingKey),
    fromBlock: numberToHex(fromBlock),
    toBlock: toBlock === undefined ? 'latest' : numberToHex(toBlock),
  })
  return decryptLogs(client, logs, viewingKey, onError)
}
