import type { SessionClient, WriteOptions } from '../networks/types.js'
import { withSignals } from '../utils/withSignals.js'
import { runInQueue } from './runInQueue.js'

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
    const run = (waitForFunds?: () => Promise<boolean>) => write({ ...request, waitForFunds })
    return runInQueue(getQueueKey(client), signal, () => client.wrapWrite?.(request, run) ?? run())
  })
}

function getQueueKey(client: SessionClient): string {
  const { transport, uid } = client.publicClient
  // Without a URL, a local key's clients are taken to reach one node for each chain id. A wallet's
  // are not, because a prompt left open for one node would block its writes to another.
  const node = transport.url ?? (client.account.type === 'local' ? client.chain.id : uid)
  return `${node} ${client.account.address.toLowerCase()}`
}
