export type Random = ReturnType<typeof createRandom>

/** Mixes whole numbers into a fraction from 0 to 1. */
export function mix(...values: number[]): number {
  let state = 0x9e3779b9
  for (const value of values) {
    state = Math.imul(state ^ value, 0x85ebca6b)
    state = Math.imul(state ^ (state >>> 15), 0xc2b2ae35)
    state ^= state >>> 13
  }
  return (Math.imul(state, 0x27d4eb2f) >>> 0) / 2 ** 32
}

/** Each part of a run has its own `stream`, so that a change to one leaves the others' choices. */
export function createRandom(seed: number, stream: number) {
  let index = 0
  const next = () => mix(seed, stream, index++)
  const integer = (min: number, max: number) => min + Math.floor(next() * (max - min + 1))
  return {
    integer,
    chance: (probability: number) => next() < probability,
    pick: <item>(items: readonly item[]) => items[integer(0, items.length - 1)] as item,
  }
}
