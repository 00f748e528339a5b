import { codes, RpcError } from '../../errors.js'
import type { Connection } from '../connection.js'
import type { Feed } from '../feeds.js'
import { formatHeader, formatTransaction, type TimestampUnit } from '../format.js'
import { logFeed, readLogPredicate } from '../logFilter.js'
import { expected, readBoolean, readId } from '../params.js'
import type { Methods, Node, RequestContext } from '../types.js'

export function requireConnection({ connection }: RequestContext): Connection {
  if (connection) return connection
  throw new RpcError(
    codes.methodNotFound,
    'Subscriptions need a WebSocket: use ws:// on this port.',
  )
}

export function subscriptionMethods(node: Node, unit: TimestampUnit): Methods {
  function readFeed(kind: unknown, parameter: unknown): Feed {
    if (kind === 'logs') return logFeed(readLogPredicate(parameter))
    if (kind === 'newHeads') return ({ mined }) => (mined ? [formatHeader(mined, unit)] : [])
    if (kind === 'newPendingTransactions') {
      const isFull = readBoolean(parameter ?? false, 'full transactions flag')
      return ({ accepted }) =>
        accepted ? [isFull ? formatTransaction(accepted) : accepted.hash] : []
    }
    return expected('subscription', 'newHeads, logs or newPendingTransactions')
  }
  return {
    eth_subscribe: ([kind, parameter], context) =>
      requireConnection(context).subscribe(
        node,
        'eth_subscription',
        readFeed(kind, parameter),
        parameter,
      ),
    eth_unsubscribe: ([id], context) => requireConnection(context).unsubscribe(readId(id)),
  }
}
