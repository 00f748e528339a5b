import type { Ask } from '../utils/ask.js'
import type { DecryptedLog, MinedLog } from './decryptLog.js'

export type Opened = { log: MinedLog; event: DecryptedLog }

/** A log's transaction, token, event and parties. */
const subjectOf = ({ transactionHash, address, topics }: MinedLog): string =>
  `${transactionHash} ${address} ${topics.slice(0, 3)}`

/** An operation emits one log for each of its readers, who are at least two. */
function countReaders(keyHashes: unknown[]): number {
  const repeatsAfter = (period: number) =>
    keyHashes.length % period === 0 &&
    keyHashes.every((hash, index) => hash === keyHashes[index % period])
  let readers = 2
  while (readers < keyHashes.length && !repeatsAfter(readers)) readers++
  return readers
}

/**
 * Keeps one log for each operation. A reader gets several if it is both parties, or a party and a
 * provider. Two equal payments in one transaction look the same, so the receipt tells them apart.
 */
export async function dropCopies(ask: Ask, opened: Opened[]): Promise<Opened[]> {
  const counts = new Map<string, number>()
  for (const { log } of opened) counts.set(subjectOf(log), (counts.get(subjectOf(log)) ?? 0) + 1)

  const operations = new Map<string, number>()
  for (const { log } of opened) {
    const subject = subjectOf(log)
    if (counts.get(subject) === 1 || operations.has(subject + log.logIndex)) continue
    const receipt = await ask<{ logs: MinedLog[] } | null>('eth_getTransactionReceipt', [
      log.transactionHash,
    ])
    const logs = receipt?.logs.filter((other) => subjectOf(other) === subject) ?? []
    const readers = countReaders(logs.map(({ topics }) => topics[3]))
    for (const [index, { logIndex }] of logs.entries())
      operations.set(subject + logIndex, Math.floor(index / readers))
  }

  const seen = new Set<string>()
  return opened.filter(({ log, event }) => {
    const subject = subjectOf(log)
    const id = `${subject} ${operations.get(subject + log.logIndex)} ${event.decryptedAmount}`
    return !seen.has(id) && seen.add(id)
  })
}
