import type { SessionClient, WriteOptions } from '../networks/types.js'
import { abortable } from './abort.js'
import { sharedState } from './state.js'
import { withSignals } from './withSignals.js'

/**
 * Runs an account's writes one at a time, so that each takes the node's next nonce and a failed one
 * leaves no gap. Clients of one account on one node share the queue.
 */
export function enqueueWrite<parameters extends WriteOptions, result>(
  client: SessionClient,
  parameters: parameters,
  write: (parameters: parameters) => Promise<result>,
): Promise<result> {
  return withSignals([parameters.signal, client.signal], (signal) => {
    const request = { ...parameters, signal }
    const run = () => write(request)
    return enqueue(client, signal, () => client.wrapWrite?.(request, run) ?? run())
  })
}

function enqueue<result>(
  client: SessionClient,
  signal: AbortSignal,
  write: () => Promise<result>,
): Promise<result> {
  const queues = sharedState.writeQueues
  const { transport, uid } = client.publicClient
  // Without a URL, a local key's clients are taken to reach one node for each chain id. A wallet's
  // are not, because a prompt left open for one node would block its writes to another.
  const node = transport.url ?? (client.account.type === 'local' ? client.chain.id : uid)
  const key = `${node} ${client.account.address.toLowerCase()}`
  const previous = queues.get(key) ?? Promise.resolve()
  const result = abortable(previous, signal).then(write)
  // A write that is aborted while it waits must not let the next one pass those before it.
  const last: Promise<unknown> = Promise.allSettled([previous, result]).then(
    () => queues.get(key) === last && queues.delete(key),
  )
  queues.set(key, last)
  return result
}
