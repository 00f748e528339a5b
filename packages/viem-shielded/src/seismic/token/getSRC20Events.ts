import { type Address, type Client, type Hex, numberToHex, toEventSelector } from 'viem'
import { checkBytes } from '../../protocol/fields.js'
import { getSafeRpc } from '../../utils/getSafeRpc.js'
import type { Rpc } from '../../utils/rpc.js'
import { src20Events } from './abis.js'
import { computeKeyHash } from './computeKeyHash.js'
import { type DecryptedLog, decryptLog, type MinedLog } from './decryptLog.js'
import { type DecryptedEntry, dedupeLogs } from './dedupeLogs.js'

export type GetSRC20EventsParameters = {
  address: Address
  /** The reader's Directory key. It never leaves this process. */
  viewingKey: Hex
  /** The default is 0. Real nodes limit the range, so give the token's first block. */
  fromBlock?: bigint | undefined
  toBlock?: bigint | undefined
  /** Told of each log that is skipped because it can't be decrypted. */
  onError?: ((error: Error) => void) | undefined
}

export async function fetchDecryptedLogs(
  rpc: Rpc,
  query: GetSRC20EventsParameters,
): Promise<DecryptedEntry[]> {
  const { address, viewingKey, fromBlock = 0n, toBlock, onError } = query
  const filter = {
    address: checkBytes('address', address, 20),
    topics: [src20Events.map(toEventSelector), null, null, computeKeyHash(viewingKey)],
    fromBlock: numberToHex(fromBlock),
    toBlock: toBlock === undefined ? 'latest' : numberToHex(toBlock),
  }
  const opened: DecryptedEntry[] = []
  for (const log of await rpc<MinedLog[]>('eth_getLogs', [filter])) {
    const event = decryptLog(log, viewingKey)
    if (event instanceof Error) onError?.(event)
    else opened.push({ log, event })
  }
  return dedupeLogs(rpc, opened)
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
  return (await fetchDecryptedLogs(getSafeRpc(client), parameters)).map(({ event }) => event)
}
