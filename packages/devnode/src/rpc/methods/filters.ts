import type { Hex } from 'viem'
import { limitExceeded, refuse } from '../../errors.js'
import { measureJson, weighFilter } from '../../policy/jsonSize.js'
import { limits, publicLimits, shares } from '../../policy/limits.js'
import { Quota } from '../../policy/quota.js'
import { randomHex } from '../../randomHex.js'
import type { Cursor, Feed } from '../feeds.js'
import { collectLogs, logFeed, readBlockRange, readLogPredicate } from '../logFilter.js'
import { expected, readBlockRef, readId, readRecord } from '../params.js'
import type { Methods, Node, RequestContext } from '../types.js'

type Source = {
  feed: Feed
  /** What the first poll gives before any change. */
  getPast?: (() => unknown[]) | undefined
  /** All the logs of a log filter's range. */
  getLogs?: (() => unknown) | undefined
}

type Filter = Source & { cursor: Cursor; polledAt: number; release(): void }

/** Idle filters are looked for after this many events, since each keeps the events after it. */
const eventsPerSweep = 1000

const notFound = () => refuse('filter not found: it may have expired. Make a new one')

/** Returns the function that gives a result again. It is made here so that it keeps nothing else. */
const keep = (logs: unknown[]) => () => logs

/** `eth_getLogs` and the polling filters. A filter works out its changes when it is polled. */
export function filterMethods(node: Node, maxLogRange?: number): Methods {
  const { chain, config, events } = node
  const filters = new Map<unknown, Filter>()
  const bounds = config.public ? shares.filters : { share: limits.filters, total: limits.filters }
  const quota = new Quota(bounds)
  let stopSweeping: (() => void) | undefined
  const isIdle = (filter: Filter) => Date.now() - filter.polledAt > limits.filterIdleMs

  function uninstall(id: unknown): boolean {
    filters.get(id)?.release()
    const wasKnown = filters.delete(id)
    if (filters.size > 0) return wasKnown
    stopSweeping?.()
    stopSweeping = undefined
    return wasKnown
  }

  function sweep(): void {
    for (const [id, filter] of filters) if (isIdle(filter)) uninstall(id)
  }

  function install({ client }: RequestContext, source: Source, weight = 1): Hex {
    sweep()
    const id = randomHex(16)
    const { grow, release } = quota.claim(client, () => uninstall(id))
    if (!grow(weight)) {
      const share = config.public ? `an IP address may have ${bounds.share}, and ` : ''
      limitExceeded(
        `too many filters: ${share}the node keeps ${bounds.total}. Uninstall some first`,
      )
    }
    stopSweeping ??= events.added.listen(() => events.end.index % eventsPerSweep || sweep())
    filters.set(id, { ...source, cursor: events.end, polledAt: Date.now(), release })
    return id
  }

  function poll(id: unknown): Filter {
    const known = filters.get(id)
    if (known && isIdle(known)) uninstall(id)
    const filter = filters.get(id) ?? notFound()
    filter.polledAt = Date.now()
    return filter
  }

  function readChanges(filter: Filter): unknown[] {
    const changes = filter.getPast?.() ?? []
    filter.getPast = undefined
    let size = config.public ? measureJson(changes) : 0
    for (; filter.cursor.event && filter.cursor.next; filter.cursor = filter.cursor.next) {
      chain.watchdog.checkTime()
      const results = filter.feed(filter.cursor.event)
      if (config.public && results.length > 0) size += measureJson(results)
      if (changes.length + results.length > limits.logResults || size > publicLimits.answerBytes)
        notFound()
      changes.push(...results)
    }
    return changes
  }

  function readLogSource(filter: Record<string, unknown>): Source {
    const matches = readLogPredicate(filter)
    const [from, to] = [filter.fromBlock, filter.toBlock].map((ref) => readBlockRef(node, ref))
    const inRange = (number: number) =>
      (typeof from !== 'number' || number >= from) && (typeof to !== 'number' || number <= to)
    const getLogs = (toBlock = to) =>
      collectLogs(node, readBlockRange(node, { fromBlock: from, toBlock }, maxLogRange), matches)
    const feed = logFeed((log, block, index) => inRange(block.number) && matches(log, block, index))
    if (typeof from !== 'number') return { feed, getLogs }
    // As on anvil, the first poll also gives the logs since `fromBlock`.
    const last = Math.min(typeof to === 'number' ? to : Infinity, chain.ledger.head.number)
    const past = getLogs(last)
    // A public chain is never reverted, so it can find them again instead of keeping them.
    return { feed, getLogs, getPast: config.public ? () => getLogs(last) : keep(past) }
  }

  return {
    eth_getLogs: ([filter]) =>
      collectLogs(node, readBlockRange(node, filter, maxLogRange), readLogPredicate(filter)),
    eth_newFilter([parameter], context) {
      const filter = readRecord(parameter ?? {}, 'filter')
      if (filter.blockHash != null)
        expected('filter', 'a range of blocks. Use eth_getLogs for a blockHash')
      return install(context, readLogSource(filter), config.public ? weighFilter(filter) : 1)
    },
    eth_newBlockFilter: (_, context) =>
      install(context, { feed: ({ mined }) => (mined ? [mined.hash] : []) }),
    eth_newPendingTransactionFilter: (_, context) =>
      install(context, { feed: ({ accepted }) => (accepted ? [accepted.hash] : []) }),
    eth_getFilterChanges([parameter]) {
      const id = readId(parameter)
      try {
        return readChanges(poll(id))
      } catch (error) {
        // Some changes have been read and lost. Without the filter, its owner can't miss that.
        uninstall(id)
        throw error
      }
    },
    eth_getFilterLogs: ([id]) => poll(readId(id)).getLogs?.() ?? refuse('this is not a log filter'),
    eth_uninstallFilter: ([id]) => uninstall(readId(id)),
  }
}
