import { focusManager } from '@tanstack/react-query'
import type { Client } from 'viem'
import {
  type ChainTracker,
  createChainTracker,
  type Head,
  type Header,
} from './createChainTracker.js'
import { createHeadSubscription } from './createHeadSubscription.js'

/** Gets the head after each poll or pushed block, or `undefined` if the node did not give one. */
type Listener = (head: Head | undefined) => void

export type BlockWatcher = Omit<ChainTracker, 'update'> & {
  /** Listens until the returned function is called. Slow listeners alone cause few polls. */
  subscribe(listener: Listener, isSlow?: boolean): () => void
}

/** How many polling intervals pass between polls while every listener is slow. */
const slowIntervals = 10
/** The same while blocks are pushed. A rewind is not pushed, and a socket can die in silence. */
const pushedIntervals = 4

/**
 * The one watcher of a chain, which all hooks share. It asks nothing while the tab is hidden. viem's
 * watchers wait for a higher block number, so they report nothing after a restart.
 */
export function createBlockWatcher(client: Client): BlockWatcher {
  const { update, ...tracker } = createChainTracker(client)
  const subscribers = new Set<{ listener: Listener; isSlow: boolean }>()
  let head: Head | undefined
  let pushed: Header | undefined
  let isRunning = false
  let intervalsSincePoll = Infinity
  let wake = () => {}
  let unwatchFocus: (() => void) | undefined
  const subscription = createHeadSubscription(client, (header) => {
    pushed = header
    wake()
  })

  async function tick(): Promise<void> {
    const isVisible = focusManager.isFocused()
    const isLive = isVisible && [...subscribers].some(({ isSlow }) => !isSlow)
    const header = pushed
    pushed = undefined
    if (!isLive) subscription.close()
    else subscription.open()
    const liveIntervals = head && subscription.isOpen() ? pushedIntervals : 1
    const isDue = ++intervalsSincePoll >= (isLive ? liveIntervals : slowIntervals)
    if (isVisible && (header || isDue)) {
      intervalsSincePoll = 0
      head = await update(header).catch(() => undefined)
    } else if (!isLive) return
    for (const { listener } of [...subscribers]) listener(head)
  }

  async function run(): Promise<void> {
    isRunning = true
    while (subscribers.size > 0) {
      await tick()
      if (pushed) continue
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, client.pollingInterval)
        wake = () => {
          clearTimeout(timer)
          resolve()
        }
      })
    }
    subscription.close()
    isRunning = false
  }

  return {
    ...tracker,
    subscribe(listener, isSlow = false) {
      const subscriber = { listener, isSlow }
      subscribers.add(subscriber)
      intervalsSincePoll = Infinity
      unwatchFocus ??= focusManager.subscribe(() => {
        intervalsSincePoll = Infinity
        wake()
      })
      if (!isRunning) void run()
      return () => {
        subscribers.delete(subscriber)
        if (subscribers.size > 0) return
        // Not after the next poll: by then a test's page may be gone.
        unwatchFocus?.()
        unwatchFocus = undefined
      }
    },
  }
}
