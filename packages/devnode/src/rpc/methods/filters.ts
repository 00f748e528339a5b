import type { Hex } from 'viem'
import { limitExceeded, refuse } from '../../errors.js'
import { limits } from '../../policy/limits.js'
import { randomHex } from '../../randomHex.js'
import type { Feed } from '../connection.js'
import { logFeed } from '../feeds.js'
import { collectLogs, readBlockRange, readLogPredicate } from '../logFilter.js'
import { expected, readBlockRef, readId, readRecord } from '../params.js'
import type { Methods, Node } from '../types.js'

type Filter = {
  changes: unknown[]
  polledAt: number
  stop(): void
  /** All the logs of a log filter's range. */
  getLogs: (() => unknown) | undefined
}

/** `eth_getLogs` and the polling filters, which are subscriptions that keep their results. */
export function filterMethods(node: Node, maxLogRange?: number): Methods {
  const { chain, miner } = node
  const filters = new Map<unknown, Filter>()
  const isIdle = (filter: Filter) => Date.now() - filter.polledAt > limits.filterIdleMs

  function uninstall(id: unknown): boolean {
    filters.get(id)?.stop()
    return filters.delete(id)
  }

  function install(feed: Feed, getLogs?: () => unknown): Hex {
    for (const [id, filter] of filters) if (isIdle(filter)) uninstall(id)
    if (filters.size >= limits.filters)
      limitExceeded(`too many filters: the node keeps ${limits.filters}. Uninstall some first`)
    const id = randomHex(16)
    const stop = feed((change) => {
      // On overflow, remove the whole filter. Its owner then gets an error, instead of silently
      // missing changes.
      if (filter.changes.push(change) > limits.logResults || isIdle(filter)) uninstall(id)
    })
    const filter: Filter = { changes: [], polledAt: Date.now(), stop, getLogs }
    filters.set(id, filter)
    return id
  }

  function poll(id: unknown): Filter {
    const known = filters.get(id)
    if (known && isIdle(known)) uninstall(id)
    const filter =
      filters.get(id) ?? refuse('filter not found: it may have expired. Make a new one')
    filter.polledAt = Date.now()
    return filter
  }

  const getLogs = (filter: unknown) =>
    collectLogs(readBlockRange(node, filter, maxLogRange), readLogPredicate(filter))

  return {
    eth_getLogs: ([filter]) => getLogs(filter),
    eth_newFilter([parameter]) {
      const filter = { ...readRecord(parameter ?? {}, 'filter') }
      if (filter.blockHash != null)
        expected('filter', 'a range of blocks. Use eth_getLogs for a blockHash')
      const matches = readLogPredicate(filter)
      const [from, to] = [filter.fromBlock, filter.toBlock].map((ref) => readBlockRef(node, ref))
      const inRange = (number: number) =>
        (typeof from !== 'number' || number >= from) && (typeof to !== 'number' || number <= to)
      // As on anvil, the first poll also gives the logs since `fromBlock`.
      const past = typeof from === 'number' ? getLogs(filter) : []
      const id = install(
        logFeed(node, (log, block, index) => inRange(block.number) && matches(log, block, index)),
        () => getLogs(filter),
      )
      poll(id).changes = past
      return id
    },
    eth_newBlockFilter: () => install((push) => chain.mined.listen(({ hash }) => push(hash))),
    eth_newPendingTransactionFilter: () =>
      install((push) => miner.accepted.listen(({ hash }) => push(hash))),
    eth_getFilterChanges: ([id]) => poll(readId(id)).changes.splice(0),
    eth_getFilterLogs: ([id]) => poll(readId(id)).getLogs?.() ?? refuse('this is not a log filter'),
    eth_uninstallFilter: ([id]) => uninstall(readId(id)),
  }
}
