import { toSafeRpc } from '../endpoint/rpc.js'
import type { SessionClient } from '../networks/types.js'
import { abortable } from '../transactions/abort.js'
import { sleep } from '../utils/sleep.js'

const maxWaitMs = 30_000

/** Waits a while for the account's transactions that are in the node's pool now to be mined. */
export async function waitForPool(client: SessionClient, signal?: AbortSignal): Promise<void> {
  const getNonce = (tag: string) =>
    toSafeRpc(client)('eth_getTransactionCount', [client.account.address, tag]).then(Number)
  const deadline = Date.now() + maxWaitMs
  const pending = await getNonce('pending')
  while ((await getNonce('latest')) < pending && Date.now() < deadline)
    await abortable(sleep(client.pollingInterval), signal)
}
