import type { Chain } from '../chain/chain.js'
import type { Miner } from '../chain/miner.js'
import type { Block, Transaction } from '../chain/types.js'
import { Emitter } from '../emitter.js'

/** Something that subscriptions and filters are told of. It has one of the three fields. */
export type ChainEvent = {
  mined?: Block
  /** The blocks that a revert took away, oldest first. */
  removed?: readonly Block[]
  accepted?: Transaction
}

/** The results that an event gives one subscription or filter. */
export type Feed = (event: ChainEvent) => readonly unknown[]

/** A place in the list of events. `event` and `next` are set once there is a later event. */
export type Cursor = { index: number; event?: ChainEvent; next?: Cursor }

/**
 * One linked list of events for all readers. Each reader keeps only its place, and works out its
 * results in its own time. So a block costs its miner the same however many filters there are.
 */
export class ChainEvents {
  readonly added: Emitter<void> = new Emitter()
  #end: Cursor = { index: 0 }

  constructor(chain: Chain, miner: Miner) {
    chain.mined.listen((mined) => this.#add({ mined }))
    chain.removed.listen((removed) => this.#add({ removed }))
    miner.accepted.listen((accepted) => this.#add({ accepted }))
  }

  /** Where the next event will be. */
  get end(): Cursor {
    return this.#end
  }

  #add(event: ChainEvent): void {
    const next = { index: this.#end.index + 1 }
    Object.assign(this.#end, { event, next })
    this.#end = next
    this.added.emit()
  }
}
