import type { DeployContext, DeployedContract } from '@shieldkit/cli'
import type { NetworkName } from '../chain/networks'

/**
 * What the app, `npm start` and the deploy command know of a game. It lives in
 * `games/<slug>/game.ts`, beside `Art.tsx` (the picture on the home page) and `Play.tsx` (the game
 * itself), each with a default export. Node loads it too, so it imports no component or style.
 */
export type Game<Contract extends string = string> = {
  /** The name of its folder, and its path in the app. */
  slug: string
  title: string
  tagline: string
  /** Its colour: light enough for dark text. */
  accent: string
  network: NetworkName
  /** How to play, in a few steps. */
  steps: readonly string[]
  /** What is hidden from whom. */
  hidden: string
  /** What anyone who watches the chain still learns. */
  visible: string
  /** The file of its folder whose `#region hooks` the site shows. */
  hooksFile: string
  /** The names under which `deploy` returns its contracts. No other game may use them. */
  contracts: readonly Contract[]
  deploy(
    context: DeployContext,
  ): Promise<Record<Contract, Pick<DeployedContract, 'abi' | 'address'>>>
}
