import type { Game } from './game'
import { games } from './registry'

type Deployed = Awaited<ReturnType<Game['deploy']>>

/** Deploys the contracts of every game on the context's network. */
export async function deployGames(context: Parameters<Game['deploy']>[0]): Promise<Deployed> {
  const contracts: Deployed = {}
  for (const game of games)
    if (game.network === context.network.name) Object.assign(contracts, await game.deploy(context))
  return contracts
}
