import type { SessionClient } from '../networks/types.js'
import { sharedState } from './state.js'

/**
 * Runs an account's writes one at a time, so that each takes the node's next nonce and a failed one
 * leaves no gap. Clients of one account on one node share the queue.
 */
export function enqueueWrite<result>(
  client: SessionClient,
  write: () => Promise<result>,
): Promise<result> {
  const queues = sharedState.writeQueues
  const { transport, uid } = client.publicClient
  // Without a URL, a local key's clients are taken to reach one node for each chain id. A wallet's
  // are not, because a prompt left open for one node would block its writes to another.
  const node = transport.url ?? (client.account.type === 'local' ? client.chain.id : uid)
  const key = `${node} ${client.account.address.toLowerCase()}`
  const result = (queues.get(key) ?? Promise.resolve()).then(write)
  const release = () => queues.get(key) === last && queues.delete(key)
  const last: Promise<unknown> = result.then(release, release)
  queues.set(key, last)
  return result
}
