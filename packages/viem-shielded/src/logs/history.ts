import { type Client, isHex } from 'viem'
import { InvalidParameterError } from '../errors/usage.js'
import type { LogFilter, LogQuery, MinedLog } from './filter.js'
import { defaultBlockRange, getLogReader } from './reader.js'

export type EventsPageOptions = {
  /** The oldest block of the whole history, such as the contract's first. The default is 0. */
  fromBlock?: bigint | undefined
  /** The newest block of this page: the `nextToBlock` of the page before. The default is the head. */
  toBlock?: bigint | undefined
  /** The most blocks in a page. A node may allow fewer. The default is 100,000. */
  blockRange?: bigint | undefined
}

export type EventsPage<event> = {
  /** The events of the blocks `fromBlock` to `toBlock`, oldest first. There may be none. */
  events: event[]
  fromBlock: bigint
  toBlock: bigint
  /** The `toBlock` of the next older page. The last page has none. */
  nextToBlock: bigint | undefined
  /** The share of the history's blocks that this page and the newer ones cover, from 0 to 1. */
  progress: number
}

/** Answers `eth_getLogs` in as many requests as it takes. */
export function readHistory(client: Client, query: LogQuery): Promise<MinedLog[]> {
  const { fromBlock = 'latest', toBlock = 'latest', ...filter } = query
  const reader = getLogReader(client)
  if (query.blockHash || [fromBlock, toBlock].includes('pending')) return reader.getLogs(query)
  return reader.withHead(Number(toBlock), async (head) => {
    async function toNumber(block: string): Promise<number> {
      if (isHex(block)) return Number(block)
      if (block === 'earliest') return 0
      return (block === 'latest' ? head : await reader.getBlock(block)).number
    }
    const to = Math.min(await toNumber(toBlock), head.number)
    return reader.readRange(filter, await toNumber(fromBlock), to, head)
  })
}

/** The newest logs up to `toBlock` that one request may cover. */
export async function readHistoryPage(
  client: Client,
  filter: LogFilter,
  { fromBlock = 0n, toBlock, blockRange = BigInt(defaultBlockRange) }: EventsPageOptions,
): Promise<EventsPage<MinedLog>> {
  const [first, last, size] = [Number(fromBlock), Number(toBlock ?? Infinity), Number(blockRange)]
  if (!(first >= 0 && last >= 0 && size >= 1))
    throw new InvalidParameterError('A page needs block numbers, and a blockRange of 1 or more.')
  const reader = getLogReader(client)
  return reader.withHead(last, async (head) => {
    const to = Math.min(last, head.number)
    const { logs, from } =
      first > to
        ? { logs: [], from: first }
        : await reader.readPage(filter, Math.max(first, to - size + 1), to, head, true)
    const isLast = from === first
    return {
      events: logs,
      fromBlock: BigInt(from),
      toBlock: BigInt(to),
      nextToBlock: isLast ? undefined : BigInt(from - 1),
      progress: isLast ? 1 : (head.number + 1 - from) / (head.number + 1 - first),
    }
  })
}
