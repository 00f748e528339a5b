/** Seeded whole numbers, each below the bound that it is asked with. */
export function createRandom(seed: number) {
  let state = seed * 7919 + 1
  return (below: number) => {
    state = (state * 48_271) % 2_147_483_647
    return state % below
  }
}
