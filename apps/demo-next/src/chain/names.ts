import type { Address } from 'viem'

/** The players whose keys a page may hold, in the order of a connection's `playerKeys`. */
export const playerNames: readonly string[] = ['Alice', 'Bob']

/** What an account with no name is called. */
export function shortAddress(address: Address): string {
  return `${address.slice(0, 6)}…${address.slice(-4)}`
}
