import type { Address } from 'viem'
import type { Receipt } from '../../chain/types.js'
import { refuse } from '../../errors.js'
import { getFields } from '../../getFields.js'
import type { Feed } from '../../rpc/feeds.js'
import type { RpcLog } from '../../rpc/format.js'
import {
  collectLogs,
  type LogPredicate,
  matchLogs,
  readBlockRange,
  readLogPredicate,
} from '../../rpc/logFilter.js'
import { readBlockNumber, readRecord } from '../../rpc/params.js'
import type { Node } from '../../rpc/types.js'
import { markAccount } from './knownAccounts.js'
import { canSeeLog } from './visibility.js'

const filterRule = 'it needs 1 to 5 addresses, or 1 to 15 values for the first topic'

/** Converts a TEN node's filter, which has `addresses`, to Ethereum's, which has `address`. */
export function fromNodeFilter(filter: unknown): object {
  const { addresses, blockHash, fromBlock, toBlock, topics } = readRecord(filter, 'filter')
  return { address: addresses, blockHash, fromBlock, toBlock, topics }
}

function isAllowedFilter(filter: unknown): boolean {
  const { address, topics } = readRecord(filter ?? {}, 'filter')
  const [addresses = 0, signatures = 0] = [address, getFields(topics)[0]].map((choices) => {
    const list = [choices].flat()
    return list.some((choice) => choice == null) ? 0 : list.length
  })
  return addresses + signatures > 0 && addresses <= 5 && signatures <= 15
}

/** Passes the logs that match a filter and that one of the viewers may see. */
export function visibleTo(node: Node, viewers: readonly Address[], filter: unknown): LogPredicate {
  const matches = readLogPredicate(filter)
  return (log, block, index) => {
    if (!matches(log, block, index)) return false
    node.chain.watchdog.checkTime()
    const { from } = (block.receipts[index] as Receipt).transaction
    const state = node.chain.ledger.state()
    return viewers.some((viewer) => canSeeLog(state, log, from, viewer))
  }
}

/** As on TEN, an address that asks for logs counts as a user's account from then on. */
async function markViewers({ chain }: Node, viewers: readonly Address[]): Promise<void> {
  // A full chain must still be readable, and it gains no log that the mark would hide.
  if (chain.growth.isFull) return
  await chain.edit((state) => {
    for (const viewer of viewers) markAccount(state, viewer)
  })
}

export async function getLogs(
  node: Node,
  viewers: readonly Address[],
  filter: unknown,
): Promise<RpcLog[]> {
  const predicate = visibleTo(node, viewers, filter)
  if (!isAllowedFilter(filter)) refuse(`invalid filter: ${filterRule}`)
  await markViewers(node, viewers)
  const { blockHash } = readRecord(filter ?? {}, 'filter')
  // go-ten reads a block hash as "from that block on".
  const isOpenEnded = node.config.profile !== undefined && blockHash != null
  const range = isOpenEnded ? { fromBlock: readBlockNumber(node, { blockHash }) } : filter
  return collectLogs(node, readBlockRange(node, range), predicate)
}

/** Gives the visible logs of each block. */
export async function watchLogs(
  node: Node,
  viewers: readonly Address[],
  filter: unknown,
): Promise<Feed> {
  const predicate = visibleTo(node, viewers, filter)
  if (!isAllowedFilter(filter)) {
    node.config.log(`Warning: a log subscription will stay silent, as on TEN: ${filterRule}.`)
    return () => []
  }
  await markViewers(node, viewers)
  return ({ mined }) => (mined ? matchLogs(mined, predicate) : [])
}
