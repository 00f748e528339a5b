/** The time in which past work loses half its weight. */
const halfLifeMs = 5000

/** The usage of a key that has had all of the node's time for long. */
export const fullUseMs: number = halfLifeMs / Math.LN2

type Sample = { ms: number; at: number }

const decay = ({ ms, at }: Sample, now: number) => ms * 2 ** ((at - now) / halfLifeMs)

/** How much of the node's time each key has used lately. */
export class Usage<Key> {
  readonly #samples = new Map<Key, Sample>()
  #sweptAt = 0

  get(key: Key, now: number): number {
    const sample = this.#samples.get(key)
    return sample ? decay(sample, now) : 0
  }

  add(key: Key, ms: number, now: number): void {
    this.#samples.set(key, { ms: this.get(key, now) + ms, at: now })
    if (now - this.#sweptAt < halfLifeMs) return
    this.#sweptAt = now
    for (const [each, sample] of this.#samples)
      if (decay(sample, now) < 10) this.#samples.delete(each)
  }
}
