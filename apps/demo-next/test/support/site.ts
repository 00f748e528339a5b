import type { DevnodeOptions } from '@shieldkit/devnode'
import { inject } from 'vitest'
import type { Settings } from '../../src/chain/settings'
import { games } from '../../src/games/registry'
import { test as base } from './browser'
import { type LocalChain, startLocalChain } from './localChain'

type Site = {
  /** What the page gets as `settings.json`. */
  settings: Settings
  chains: LocalChain[]
  /** Deploys a game's network on a fresh node, if this test has not, and gives the game's URL. */
  deploy(slug: string, options?: DevnodeOptions): Promise<string>
}

/** Adds the production build, on nodes of the test's own. */
export const test = base.extend<{ site: Site }>({
  async site({ context }, use) {
    const settings: Settings = { version: 1, networks: {} }
    const chains: LocalChain[] = []
    await context.route('**/settings.json', (route) => route.fulfill({ json: settings }))

    async function deploy(slug: string, options?: DevnodeOptions) {
      const network = games.find((game) => game.slug === slug)?.network
      if (network && !settings.networks[network]) {
        const chain = await startLocalChain(network, options)
        chains.push(chain)
        settings.networks[network] = await chain.deploy()
      }
      return `${inject('appUrl')}/${slug}/`
    }

    await use({ settings, chains, deploy })
    // Pages go first, or they would report the nodes' absence.
    await Promise.all(context.pages().map((page) => page.close()))
    await Promise.all(chains.map((chain) => chain.close()))
  },
})
