import type { Client } from 'viem'
import type { LogQuery, MinedLog } from '../../logs/filter.js'
import { readHistory } from '../../logs/history.js'
import { getNetworkOf } from '../../networks/getNetworkOf.js'

/** For a client whose chain names no network. */
const cautiousSignatures = 15

/**
 * A client for viem's own log actions, whose `eth_getLogs` is answered by `getLogs`. So viem still
 * encodes the filter and decodes the logs. It has no methods, or viem would call ours again.
 */
export function withLogs(
  client: Client,
  getLogs: (query: LogQuery) => MinedLog[] | Promise<MinedLog[]>,
): Client {
  const network = getNetworkOf(client)
  const max = network ? (network.maxEventSignatures ?? Infinity) : cautiousSignatures
  function request(args: { method: string; params: [LogQuery] }) {
    if (args.method !== 'eth_getLogs') return client.request(args as never)
    const [query] = args.params
    // With no signatures the node gives all of the contract's logs, and viem drops the others.
    const [signatures, ...rest] = (query.topics ?? []) as unknown[][]
    const isLong = query.address && !rest.length && Array.isArray(signatures) && signatures[max]
    return getLogs(isLong ? { ...query, topics: [] } : query)
  }
  return { uid: client.uid, cacheTime: client.cacheTime, request } as Client
}

export function withHistory(client: Client): Client {
  return withLogs(client, (query) => readHistory(client, query))
}
