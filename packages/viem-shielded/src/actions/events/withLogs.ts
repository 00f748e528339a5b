import type { Client } from 'viem'
import { type LogQuery, readHistory } from '../../logs/history.js'
import type { MinedLog } from '../../logs/reader.js'

/**
 * A client for viem's own log actions, whose `eth_getLogs` is answered by `getLogs`. So viem still
 * encodes the filter and decodes the logs. It has no methods, or viem would call ours again.
 */
export function withLogs(
  client: Client,
  getLogs: (query: LogQuery) => MinedLog[] | Promise<MinedLog[]>,
): Client {
  function request(args: { method: string; params: [LogQuery] }) {
    if (args.method !== 'eth_getLogs') return client.request(args as never)
    const [query] = args.params
    // TEN takes 15 event signatures at most. viem drops the contract's other logs as it decodes.
    const [signatures, ...rest] = (query.topics ?? []) as unknown[][]
    const isLong = query.address && !rest.length && Array.isArray(signatures) && signatures[15]
    return getLogs(isLong ? { ...query, topics: [] } : query)
  }
  return { uid: client.uid, cacheTime: client.cacheTime, request } as Client
}

export function withHistory(client: Client): Client {
  return withLogs(client, (query) => readHistory(client, query))
}
