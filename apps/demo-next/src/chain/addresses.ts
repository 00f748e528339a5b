import type { Address } from 'viem'
import { games } from '../games/registry'
import type { Addresses } from './settings'

/** Sorts a deployment's contracts by game, as `settings.json` lists them. */
export function toAddresses(contracts: Record<string, Address | { address: Address }>): Addresses {
  const addresses: Addresses = {}
  for (const [name, contract] of Object.entries(contracts)) {
    const address = typeof contract === 'string' ? contract : contract.address
    const slug = games.find((game) => game.contracts.includes(name))?.slug
    if (slug) addresses[slug] = { ...addresses[slug], [name]: address }
  }
  return addresses
}
