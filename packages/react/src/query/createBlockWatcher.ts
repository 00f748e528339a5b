import { type BlockId, getEndpoint } from '@shieldkit/viem-shielded'
import { focusManager } from '@tanstack/react-query'
import type { Client, Hash, RpcBlock } from 'viem'

export type Head = BlockId & { parentHash: Hash; isEmpty: boolean }

/** Gets the head after each poll, or `undefined` if the node did not give one. */
type Listener = (head: Head | undefined) => void

export type BlockWatcher = {
  /** Listens until the returned function is called. Slow listeners alone cause few polls. */
  subscribe(listener: Listener, isSlow?: boolean): () => void
}

/** How many polling intervals pass between polls while every listener is slow. */
const slowIntervals = 10

/**
 * One poll of the latest block, shared by all listeners. The head goes back only if the chain did,
 * as when a dev node restarts, and not when a node that is behind answers. viem's watchers wait for
 * a higher block number, so they report nothing after a restart.
 */
export function createBlockWatcher(client: Client): BlockWatcher {
  const { rpc, isRewound } = getEndpoint(client)
  const subscribers = new Set<{ listener: Listener; isSlow: boolean }>()
  let head: Head | undefined
  let isRunning = false
  let intervalsLeft = 0

  async function poll(): Promise<Head> {
    const block = await rpc<RpcBlock<'latest'>>('eth_getBlockByNumber', ['latest', false])
    const { hash, parentHash, transactions } = block
    const number = BigInt(block.number)
    if (!head || number > head.number || (hash !== head.hash && (await isRewound(head))))
      head = { number, hash, parentHash, isEmpty: !transactions?.length }
    return head
  }

  async function run() {
    isRunning = true
    while (subscribers.size > 0) {
      const isDue = --intervalsLeft <= 0 && focusManager.isFocused()
      if (isDue || [...subscribers].some(({ isSlow }) => !isSlow)) {
        intervalsLeft = slowIntervals
        const latest = await poll().catch(() => undefined)
        for (const { listener } of [...subscribers]) listener(latest)
      }
      await new Promise((resolve) => setTimeout(resolve, client.pollingInterval))
    }
    isRunning = false
  }

  return {
    subscribe(listener, isSlow = false) {
      const subscriber = { listener, isSlow }
      subscribers.add(subscriber)
      intervalsLeft = 0
      if (!isRunning) void run()
      return () => void subscribers.delete(subscriber)
    },
  }
}

/** Calls `onChange` whenever the head changes, or the node stops or starts answering. */
export function watchBlocks(blocks: BlockWatcher, onChange: () => void): () => void {
  // The first poll counts as a change: a block may have come since the caller last read.
  let lastHash: string | undefined
  return blocks.subscribe((head) => {
    const hash = head?.hash ?? 'unreachable'
    if (hash !== lastHash) onChange()
    lastHash = hash
  })
}
