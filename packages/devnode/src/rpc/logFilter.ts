import type { Log } from '@shieldkit/evm/internal'
import type { Hex } from 'viem'
import type { Block } from '../chain/types.js'
import { invalidParams, limitExceeded } from '../errors.js'
import { measureJson } from '../policy/jsonSize.js'
import { limits, publicLimits } from '../policy/limits.js'
import type { Feed } from './feeds.js'
import { formatLogs, type RpcLog } from './format.js'
import { expected, readAddress, readBlockNumber, readHash, readList, readRecord } from './params.js'
import type { Node } from './types.js'

/** Whether to include a log, given its block and the index of the transaction that emitted it. */
export type LogPredicate = (log: Log, block: Block, transactionIndex: number) => boolean

/** Reads one value, or a list of which any may match. Returns `undefined` for a wildcard. */
function readAlternatives(
  value: unknown,
  name: string,
  read: typeof readHash,
): Set<Hex> | undefined {
  const values = Array.isArray(value) ? value : [value]
  if (values.length > limits.filterValues)
    limitExceeded(`a filter may list ${limits.filterValues} values for each ${name}`)
  const given = values.filter((item) => item != null).map((item) => read(item, name))
  return given.length === 0 || given.length < values.length ? undefined : new Set(given)
}

/** The `address` and `topics` of a filter. */
export function readLogPredicate(filter: unknown): LogPredicate {
  const fields = readRecord(filter ?? {}, 'filter')
  const addresses = readAlternatives(fields.address, 'address', readAddress)
  const positions = readList(fields.topics ?? [], 'topics')
  if (positions.length > 4) expected('topics', 'at most 4 positions')
  const topics = positions.map((position) => readAlternatives(position, 'topic', readHash))
  return (log) =>
    (addresses?.has(log.address) ?? true) &&
    topics.every((choices, position) => choices?.has(log.topics[position] as Hex) ?? true)
}

/**
 * The blocks that may have logs, among those that a filter's `blockHash`, or `fromBlock` and
 * `toBlock`, name. A range is cut at the head.
 */
export function readBlockRange(
  node: Node,
  filter: unknown,
  maxRange: number = Number.POSITIVE_INFINITY,
): Block[] {
  const { blockHash, fromBlock, toBlock } = readRecord(filter ?? {}, 'filter')
  if (blockHash != null && (fromBlock != null || toBlock != null))
    expected('filter', 'blockHash or a range, not both')
  const only = blockHash == null ? undefined : { blockHash }
  const from = readBlockNumber(node, only ?? fromBlock)
  const { ledger } = node.chain
  const to = Math.min(readBlockNumber(node, only ?? toBlock), ledger.head.number)
  if (to - from >= maxRange) invalidParams(`query exceeds max block range ${maxRange}`)
  return ledger.getStoredBlocks(from, to)
}

export function matchLogs(block: Block, predicate: LogPredicate): RpcLog[] {
  return formatLogs(block, (log, index) => predicate(log, block, index))
}

/** Matching logs as they are mined, and again with `removed` if their block is reverted. */
export function logFeed(predicate: LogPredicate): Feed {
  return ({ mined, removed = [] }) =>
    mined
      ? matchLogs(mined, predicate)
      : removed
          .flatMap((block) => matchLogs(block, predicate))
          .map((log) => ({ ...log, removed: true }))
}

/** The matching logs of some blocks, up to the limits on results. */
export function collectLogs(
  { chain, config }: Node,
  blocks: readonly Block[],
  predicate: LogPredicate,
): RpcLog[] {
  const logs: RpcLog[] = []
  let size = 0
  for (const block of blocks) {
    chain.watchdog.checkTime()
    for (const log of matchLogs(block, predicate)) {
      logs.push(log)
      if (config.public) size += measureJson(log)
    }
    const advice = `End it before block ${block.number}`
    if (logs.length > limits.logResults)
      limitExceeded(`query returned more than ${limits.logResults} results. ${advice}`)
    if (size > publicLimits.answerBytes)
      limitExceeded(`query returned more than ${publicLimits.answerBytes} bytes of logs. ${advice}`)
  }
  return logs
}
