/** The most of a resource that one caller may hold, and that all may hold together. */
export type Bounds = { readonly share: number; readonly total: number }

/** A part of a resource that one caller holds, such as the memory behind one of its sockets. */
export type Claim = {
  /** Takes more. It takes nothing and returns false if there is no room, or the claim has ended. */
  grow(amount: number): boolean
  shrink(amount: number): void
  /** Gives everything back, and ends the claim. */
  release(): void
}

type Holding = { amount: number; evict(): void }
type Holder = { amount: number; holdings: Set<Holding> }

function findLargest<Item extends { amount: number }>(items: Iterable<Item>): Item | undefined {
  let largest: Item | undefined
  for (const item of items) if (!largest || item.amount > largest.amount) largest = item
  return largest
}

/**
 * Divides a resource that callers hold for a while. Once the total is used, a caller makes room by
 * evicting from whoever holds most. Otherwise a few callers at their share could lock out the rest.
 */
export class Quota {
  readonly #bounds: Bounds
  readonly #holders = new Map<string, Holder>()
  #used = 0

  constructor(bounds: Bounds) {
    this.#bounds = bounds
  }

  /** Starts an empty claim. If it is evicted, `onEvict` must free what it stands for. */
  claim(client: string, onEvict: () => void): Claim {
    let hasEnded = false
    const holding: Holding = {
      amount: 0,
      evict() {
        release()
        onEvict()
      },
    }
    const shrink = (amount: number) => this.#add(client, holding, -Math.min(amount, holding.amount))
    function release(): void {
      shrink(holding.amount)
      hasEnded = true
    }
    const grow = (amount: number) => {
      if (hasEnded || !this.#makeRoom(client, amount)) return false
      this.#add(client, holding, amount)
      return true
    }
    return { grow, shrink, release }
  }

  evictAll(client: string): void {
    for (const holding of this.#holders.get(client)?.holdings ?? []) holding.evict()
  }

  #makeRoom(client: string, amount: number): boolean {
    const { share, total } = this.#bounds
    const wanted = (this.#holders.get(client)?.amount ?? 0) + amount
    if (wanted > share) return false
    while (this.#used + amount > total) {
      const largest = findLargest(this.#holders.values())
      if (!largest || largest.amount <= wanted) return false
      findLargest(largest.holdings)?.evict()
    }
    return true
  }

  #add(client: string, holding: Holding, amount: number): void {
    if (amount === 0) return
    const holder = this.#holders.get(client) ?? { amount: 0, holdings: new Set() }
    holding.amount += amount
    holder.amount += amount
    this.#used += amount
    if (holding.amount > 0) holder.holdings.add(holding)
    else holder.holdings.delete(holding)
    if (holder.amount > 0) this.#holders.set(client, holder)
    else this.#holders.delete(client)
  }
}
