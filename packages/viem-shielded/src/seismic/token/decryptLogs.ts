import { type Address, type Client, type Hex, toEventSelector } from 'viem'
import type { LogFilter, MinedLog } from '../../logs/filter.js'
import { getLogReader } from '../../logs/reader.js'
import { checkBytes } from '../../protocol/fields.js'
import { src20Events } from './abis.js'
import { computeKeyHash } from './computeKeyHash.js'
import { type DecryptedLog, decryptLog } from './decryptLog.js'
import { type DecryptedEntry, dedupeLogs } from './dedupeLogs.js'

/** Selects a token's transfers and approvals that are encrypted to a key. */
export function getKeyFilter(address: Address, viewingKey: Hex): LogFilter {
  return {
    address: checkBytes('address', address, 20),
    topics: [src20Events.map(toEventSelector), null, null, computeKeyHash(viewingKey)],
  }
}

/** One event for each operation in `logs`. `onError` is told of each log that the key can't open. */
export async function decryptLogs(
  client: Client,
  logs: MinedLog[],
  viewingKey: Hex,
  onError: ((error: Error) => void) | undefined,
): Promise<DecryptedLog[]> {
  const opened: DecryptedEntry[] = []
  const errors: Error[] = []
  for (const log of logs) {
    const event = decryptLog(log, viewingKey)
    if (event instanceof Error) errors.push(event)
    else opened.push({ log, event })
  }
  const entries = await dedupeLogs(getLogReader(client), opened)
  // Only now, because a watcher brings the same logs again if the line above fails.
  for (const error of errors) onError?.(error)
  return entries.map(({ event }) => event)
}
