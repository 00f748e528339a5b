import { defineConfig } from '@shieldkit/cli'
import { networks } from './src/chain/networks'
import { games } from './src/games/registry'

export default defineConfig({
  networks: {
    seismic: { devnode: networks.seismic.devnode, port: networks.seismic.port },
    ten: { devnode: networks.ten.devnode, port: networks.ten.port },
  },
  async deploy(context) {
    const contracts = {}
    for (const game of games) {
      if (game.network === context.network.name)
        Object.assign(contracts, await game.deploy(context))
    }
    return contracts
  },
})
