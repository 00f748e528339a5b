import type { Hex } from 'viem'
import type { Chain } from '../chain/chain.js'
import { limitExceeded } from '../errors.js'
import type { Caller } from '../policy/caller.js'
import { weighFilter } from '../policy/jsonSize.js'
import { limits, publicLimits, shares } from '../policy/limits.js'
import type { Claim, Quota } from '../policy/quota.js'
import { randomHex } from '../randomHex.js'
import type { ChainEvents, Cursor, Feed } from './feeds.js'

export type Notification = { method: string; params: { subscription: Hex; result: unknown } }

/** What a connection needs of its node. */
export type Publisher = { chain: Chain; events: ChainEvents; subscriptions: Quota }

/** The other end of a WebSocket. */
type Peer = { caller: Caller; drop(): void }

type Subscription = {
  id: Hex
  method: string
  feed: Feed
  weight: number
  /** The index of the next event that it is owed. */
  nextEvent: number
}

/** How long one turn of sending notifications may take, before others get theirs. */
const turnMs = 20

/** A client that can be notified, and its subscriptions. */
export class Connection {
  readonly #notify: (notification: Notification) => void
  readonly #peer: Peer | undefined
  readonly #subscriptions = new Map<unknown, Subscription>()
  #claim: Claim | undefined
  /** Set while there are subscriptions. */
  #reader: { cursor: Cursor; stop(): void } | undefined
  #isTurnQueued = false
  #isClosed = false

  constructor(notify: (notification: Notification) => void, peer?: Peer) {
    this.#notify = notify
    this.#peer = peer
  }

  /**
   * `method` is what notifications are sent as, such as `eth_subscription`. `filter` is what the
   * client sent to describe the feed: a large one counts as several subscriptions.
   */
  subscribe(node: Publisher, method: string, feed: Feed, filter?: unknown): Hex {
    const max = limits.subscriptionsPerConnection
    if (this.#subscriptions.size >= max)
      limitExceeded(`too many subscriptions: a connection may have ${max}. End some first`)
    const id = randomHex(16)
    // The client may have left while its request waited for the lock.
    if (this.#isClosed) return id
    const weight = weighFilter(filter)
    this.#takeShare(node, weight)
    const cursor = node.events.end
    this.#subscriptions.set(id, { id, method, feed, weight, nextEvent: cursor.index })
    this.#reader ??= { cursor, stop: node.events.added.listen(() => this.#wake(node)) }
    return id
  }

  unsubscribe(id: unknown): boolean {
    const subscription = this.#subscriptions.get(id)
    if (!subscription) return false
    this.#subscriptions.delete(id)
    this.#claim?.shrink(subscription.weight)
    if (this.#subscriptions.size > 0) return true
    this.#reader?.stop()
    this.#reader = undefined
    return true
  }

  close(): void {
    this.#isClosed = true
    for (const id of this.#subscriptions.keys()) this.unsubscribe(id)
  }

  /** A subscription that ended quietly would look like a quiet chain, so the socket goes with it. */
  #drop(): void {
    this.close()
    this.#peer?.drop()
  }

  #takeShare({ chain, subscriptions }: Publisher, weight: number): void {
    if (!this.#peer || !chain.config.public) return
    this.#claim ??= subscriptions.claim(this.#peer.caller.client, () => this.#drop())
    if (this.#claim.grow(weight)) return
    const { share, total } = shares.subscriptions
    limitExceeded(
      `too many subscriptions: an IP address may have ${share}, and the node keeps ${total}. End some first`,
    )
  }

  /** On a public node the work is done in this caller's turns, so that it delays only itself. */
  #wake(node: Publisher): void {
    const { chain, events } = node
    if (!this.#reader) return
    if (!chain.config.public) return void this.#deliver(Number.POSITIVE_INFINITY)
    if (events.end.index - this.#reader.cursor.index > publicLimits.undeliveredEvents)
      return void this.#drop()
    if (this.#isTurnQueued) return
    this.#isTurnQueued = true
    chain.lock
      .run(this.#peer?.caller ?? { client: 'local' }, () => {
        this.#isTurnQueued = false
        chain.watchdog.startRequest(undefined)
        if (!this.#deliver(performance.now() + turnMs)) this.#wake(node)
      })
      .catch(() => this.#drop())
  }

  /** Sends what is owed, in order. Returns false if `deadline` came first. */
  #deliver(deadline: number): boolean {
    const reader = this.#reader
    while (reader?.cursor.event && reader.cursor.next) {
      const { index, event, next } = reader.cursor
      for (const subscription of this.#subscriptions.values()) {
        if (subscription.nextEvent > index) continue
        subscription.nextEvent = index + 1
        const { id, method, feed } = subscription
        for (const result of feed(event))
          if (!this.#isClosed) this.#notify({ method, params: { subscription: id, result } })
        if (performance.now() > deadline) return false
      }
      reader.cursor = next
    }
    return true
  }
}
