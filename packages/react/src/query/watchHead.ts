import type { ShieldedPublicClient } from '@shieldkit/viem-shielded'
import { createListeners, type Listeners } from '../utils/createListeners.js'

const polls = new WeakMap<ShieldedPublicClient, Listeners<[head: string]>>()

/**
 * Calls `onChange` when the latest block changes, with one poll for all watchers of a client.
 * viem's watchers wait for a higher number, and so fall silent after a dev node restarts or reverts.
 */
export function watchHead(client: ShieldedPublicClient, onChange: () => void): () => void {
  // The first poll counts as a change: a block may have come since the caller last read.
  let seen: string | undefined
  const running = polls.get(client)
  const listeners = running ?? createListeners<[head: string]>()
  const remove = listeners.add((head) => {
    if (head !== seen) onChange()
    seen = head
  })
  if (!running) void poll(client, listeners)
  return remove
}

async function poll(client: ShieldedPublicClient, listeners: Listeners<[head: string]>) {
  polls.set(client, listeners)
  while (!listeners.isEmpty()) {
    const block = await client.getBlock().catch(() => undefined)
    listeners.emit(block?.hash ?? 'unreachable')
    await new Promise((resolve) => setTimeout(resolve, client.pollingInterval))
  }
  polls.delete(client)
}
