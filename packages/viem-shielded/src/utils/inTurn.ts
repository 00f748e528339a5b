import type { SessionClient } from '../clients/types.js'

const queues = new Map<string, Promise<unknown>>()

/**
 * Runs an account's writes one at a time, so that each takes the node's next nonce and a failed one
 * leaves no gap. Clients of one account on one node share the queue.
 */
export function inTurn<result>(
  client: SessionClient,
  write: () => Promise<result>,
): Promise<result> {
  const { transport, uid } = client.publicClient
  // With no URL, the chain id stands for the node; but an open prompt must not hold up another node.
  const node = transport.url ?? (client.account.type === 'local' ? client.chain.id : uid)
  const key = `${node} ${client.account.address.toLowerCase()}`
  const result = (queues.get(key) ?? Promise.resolve()).then(write)
  const release = () => queues.get(key) === last && queues.delete(key)
  const last: Promise<unknown> = result.then(release, release)
  queues.set(key, last)
  return result
}
