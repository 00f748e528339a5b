import type { ShieldedPublicClient } from '@shieldkit/viem-shielded'
import { createListeners, type Listeners } from '../utils/createListeners.js'

const watchers = new WeakMap<ShieldedPublicClient, Listeners<[]>>()

/**
 * Calls `listener` when the latest block changes, with one poll for all listeners of a client.
 * viem's watchers wait for a higher number, and so fall silent after a dev node restarts or reverts.
 */
export function watchHead(client: ShieldedPublicClient, listener: () => void): () => void {
  const running = watchers.get(client)
  if (running) return running.add(listener)
  const listeners = createListeners()
  watchers.set(client, listeners)
  const remove = listeners.add(listener)
  void poll(client, listeners)
  return remove
}

async function poll(client: ShieldedPublicClient, listeners: Listeners<[]>) {
  // The first poll counts as a change: a block may have come since the listeners' first reads.
  let head: string | undefined
  while (!listeners.isEmpty()) {
    const hash = await client.getBlock().then(
      (block) => block.hash,
      () => 'unreachable',
    )
    if (hash !== head) listeners.emit()
    head = hash
    await new Promise((resolve) => setTimeout(resolve, client.pollingInterval))
  }
  watchers.delete(client)
}
