/** How much a caller may spend at once, and how fast that comes back. */
export type Pace = { readonly burst: number; readonly perSecond: number }

const sweepMs = 60_000

/** A token bucket for each caller. A balance can fall below zero, and is then a debt. */
export class Rate {
  readonly #pace: Pace
  readonly #balances = new Map<string, { amount: number; at: number }>()
  #sweptAt = 0

  constructor(pace: Pace) {
    this.#pace = pace
  }

  balanceOf(client: string): number {
    const { burst, perSecond } = this.#pace
    const last = this.#balances.get(client)
    if (!last) return burst
    return Math.min(last.amount + (Math.max(Date.now() - last.at, 0) * perSecond) / 1000, burst)
  }

  /** Returns the new balance. */
  spend(client: string, cost: number): number {
    const at = Date.now()
    const amount = this.balanceOf(client) - cost
    this.#balances.set(client, { amount, at })
    if (at - this.#sweptAt > sweepMs) {
      this.#sweptAt = at
      for (const each of this.#balances.keys())
        if (this.balanceOf(each) >= this.#pace.burst) this.#balances.delete(each)
    }
    return amount
  }
}
