import { type Address, type Client, type Hex, numberToHex, toEventSelector } from 'viem'
import { getPublicClient } from '../clients/types.js'
import { toNodeError } from '../errors/toSafeError.js'
import { checkBytes } from '../protocol/fields.js'
import { type Ask, toAsk } from '../utils/ask.js'
import { src20Events } from './abis.js'
import { type DecryptedLog, decryptLog, type MinedLog } from './decryptLog.js'
import { computeKeyHash } from './directory.js'
import { dropCopies, type Opened } from './dropCopies.js'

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

/** Calls to a client's node, with errors that are safe to log. */
export function askSafely(client: Client): Ask {
  const ask = toAsk(getPublicClient(client))
  return <result>(method: string, params?: unknown[]) =>
    ask<result>(method, params).catch((error) => Promise.reject(toNodeError(error)))
}

export async function fetchOpened(ask: Ask, query: GetSRC20EventsParameters): Promise<Opened[]> {
  const { address, viewingKey, fromBlock = 0n, toBlock, onError } = query
  const filter = {
    address: checkBytes('address', address, 20),
    topics: [src20Events.map(toEventSelector), null, null, computeKeyHash(viewingKey)],
    fromBlock: numberToHex(fromBlock),
    toBlock: toBlock === undefined ? 'latest' : numberToHex(toBlock),
  }
  const opened: Opened[] = []
  for (const log of await ask<MinedLog[]>('eth_getLogs', [filter])) {
    const event = decryptLog(log, viewingKey)
    if (event instanceof Error) onError?.(event)
    else opened.push({ log, event })
  }
  return dropCopies(ask, opened)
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
  return (await fetchOpened(askSafely(client), parameters)).map(({ event }) => event)
}
