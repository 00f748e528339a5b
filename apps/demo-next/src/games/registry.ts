import { clown } from './clown/game'
import { coin } from './coin/game'
import type { Game } from './game'
import { token } from './token/game'
import { walnut } from './walnut/game'

/** Every game, in the order shown. Pages, nodes, deployments and page tests all follow this list. */
export const games: readonly Game[] = [walnut, clown, token, coin]
