import type { Hex } from 'viem'
import { limitExceeded } from '../errors.js'
import { limits } from '../policy/limits.js'
import { randomHex } from '../randomHex.js'

export type Notification = { method: string; params: { subscription: Hex; result: unknown } }

/** Starts pushing results, and returns the function that stops it. */
export type Feed = (push: (result: unknown) => void) => () => void

/** A client that can be notified, and its subscriptions. */
export class Connection {
  readonly #notify: (notification: Notification) => void
  readonly #subscriptions = new Map<unknown, () => void>()
  #isClosed = false

  constructor(notify: (notification: Notification) => void) {
    this.#notify = notify
  }

  /** `method` is what notifications are sent as, such as `eth_subscription`. */
  subscribe(method: string, feed: Feed): Hex {
    const max = limits.subscriptionsPerConnection
    if (this.#subscriptions.size >= max)
      limitExceeded(`too many subscriptions: a connection may have ${max}. End some first`)
    const subscription = randomHex(16)
    const push = (result: unknown) => this.#notify({ method, params: { subscription, result } })
    // The client may have left while its request waited for the lock.
    if (!this.#isClosed) this.#subscriptions.set(subscription, feed(push))
    return subscription
  }

  unsubscribe(subscription: unknown): boolean {
    this.#subscriptions.get(subscription)?.()
    return this.#subscriptions.delete(subscription)
  }

  close(): void {
    this.#isClosed = true
    for (const subscription of this.#subscriptions.keys()) this.unsubscribe(subscription)
  }
}
