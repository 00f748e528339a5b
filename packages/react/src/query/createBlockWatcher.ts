import type { Client } from 'viem'
import { getBlock } from 'viem/actions'
import { createListeners } from '../utils/createListeners.js'

/** Calls `onChange` whenever the latest block changes, until the returned function is called. */
export type WatchBlocks = (onChange: () => void) => () => void

/**
 * One poll of the latest block, shared by all subscribers. It compares hashes: viem's watchers wait
 * for a higher block number, and so report nothing after a dev node restarts or reverts.
 */
export function createBlockWatcher(client: Client): WatchBlocks {
  const listeners = createListeners<[blockHash: string]>()
  let isPolling = false

  async function poll() {
    isPolling = true
    while (!listeners.isEmpty()) {
      const block = await getBlock(client).catch(() => undefined)
      listeners.emit(block?.hash ?? 'unreachable')
      await new Promise((resolve) => setTimeout(resolve, client.pollingInterval))
    }
    isPolling = false
  }

  return (onChange) => {
    // The first poll counts as a change: a block may have come since the subscriber last read.
    let lastHash: string | undefined
    const unsubscribe = listeners.add((blockHash) => {
      if (blockHash !== lastHash) onChange()
      lastHash = blockHash
    })
    if (!isPolling) void poll()
    return unsubscribe
  }
}
