import { limitExceeded, refuse } from '../errors.js'
import { shares } from './limits.js'
import { Rate } from './rate.js'

/** How fast, and how far, each caller of a public node may make the chain grow. */
export class DiskShares {
  readonly #rate = new Rate(shares.chainGrowthBytes)
  /** Since the node started. Each key stands for bytes of the chain, so its limit bounds this map. */
  readonly #added = new Map<string, number>()
  readonly #maxAdded: number

  constructor(maxChainSize: number) {
    this.#maxAdded = maxChainSize * shares.partOfChain
  }

  /** The size of a write is known only once it has run, so it is the next one that is refused. */
  check(client: string): void {
    if ((this.#added.get(client) ?? 0) >= this.#maxAdded)
      refuse("this IP address has used its share of the chain's room. It can still read")
    const debt = -this.#rate.balanceOf(client)
    if (debt <= 0) return
    const seconds = Math.ceil(debt / shares.chainGrowthBytes.perSecond)
    limitExceeded(`this IP address is adding to the chain too fast. Try again in ${seconds} s`)
  }

  charge(client: string, bytes: number): void {
    this.#rate.spend(client, bytes)
    this.#added.set(client, (this.#added.get(client) ?? 0) + bytes)
  }
}
