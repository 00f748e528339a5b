import { type Hex, toFunctionSelector } from 'viem'
import { isFailure } from '../../endpoint/failures.js'
import { RequestFailedError } from '../../errors/node.js'
import type { LogConnection } from '../../logs/connection.js'
import type { MinedLog } from '../../logs/filter.js'
import { INTELLIGENCE_ADDRESS } from './abis.js'
import type { DecryptedLog } from './decryptLog.js'

export type DecryptedEntry = { log: MinedLog; event: DecryptedLog }

/** Equal for logs of one transaction, token and event, between the same parties. */
const groupOf = ({ transactionHash, address, topics }: MinedLog): string =>
  `${transactionHash} ${address} ${topics.slice(0, 3)}`

/** The number of compliance providers at a block, or now if the node no longer has that state. */
async function countProviders(node: LogConnection, block: Hex | 'latest'): Promise<number> {
  const call = { to: INTELLIGENCE_ADDRESS, data: toFunctionSelector('numProviders()') }
  try {
    return Number(await node.requestKnown<Hex>('eth_call', [call, block]))
  } catch (error) {
    const isPruned = error instanceof RequestFailedError && !isFailure(error, 'unknownBlock')
    if (!isPruned || block === 'latest') throw error
    return countProviders(node, 'latest')
  }
}

/**
 * How many logs each operation in a group emitted: one for each provider, then one for each party.
 * So the key hashes repeat with that period. Several periods may fit: `A B A B` is two payments
 * from A to B, or one if both are providers. Then the number of providers decides.
 */
async function countReaders(node: LogConnection, logs: MinedLog[], block: Hex): Promise<number> {
  const hashes = logs.map(({ topics }) => topics[3])
  const periods = hashes
    .map((_, index) => index + 1)
    .filter((period) => period >= 2 && hashes.length % period === 0)
    .filter((period) => hashes.every((hash, index) => hash === hashes[index % period]))
  const [shortest = 2] = periods
  if (periods.length < 2) return shortest
  const expected = (await countProviders(node, block)) + 2
  return periods.includes(expected) ? expected : shortest
}

/**
 * Keeps one log for each operation. A reader gets several copies if it is both parties, or a party
 * and a provider. Two equal payments in one transaction look like copies, so the transaction's
 * other logs are read to tell them apart.
 */
export async function dedupeLogs(
  node: LogConnection,
  entries: DecryptedEntry[],
): Promise<DecryptedEntry[]> {
  const sizes = new Map<string, number>()
  for (const { log } of entries) sizes.set(groupOf(log), (sizes.get(groupOf(log)) ?? 0) + 1)

  // The position of each log's operation in its group.
  const operations = new Map<string, number>()
  for (const { log } of entries) {
    const group = groupOf(log)
    if (sizes.get(group) === 1 || operations.has(group + log.logIndex)) continue
    // By hash, so that a node that is behind refuses, and does not answer with nothing.
    const filter = {
      blockHash: log.blockHash,
      address: log.address,
      topics: log.topics.slice(0, 3),
    }
    const inBlock = await node.getLogs(filter)
    const logs = inBlock.filter((other) => groupOf(other) === group)
    const readers = await countReaders(node, logs, log.blockNumber)
    for (const [index, { logIndex }] of logs.entries())
      operations.set(group + logIndex, Math.floor(index / readers))
  }

  const seen = new Set<string>()
  return entries.filter(({ log, event }) => {
    const group = groupOf(log)
    const id = `${group} ${operations.get(group + log.logIndex)} ${event.decryptedAmount}`
    return !seen.has(id) && seen.add(id)
  })
}
