import { type Config, defineConfig } from '@shieldkit/cli'
import { chainAt, networkNames, networks } from './src/chain/networks'
import { games } from './src/games/registry'

// `npm start` and `npm run deploy` pass their flags on in these variables. A browser has none.
const { DEMO_PORTS = '{}', DEMO_TARGET } = globalThis.process?.env ?? {}

const all: Config['networks'] = {}
for (const name of networkNames) {
  const { devnode, port } = networks[name]
  all[name] = { devnode, port: JSON.parse(DEMO_PORTS)[name] ?? port }
}
if (DEMO_TARGET) {
  const { name, ...place } = JSON.parse(DEMO_TARGET)
  all[name] = { chain: chainAt(name, place) }
}

export default defineConfig({
  networks: all,
  async deploy(context) {
    const contracts = {}
    for (const game of games) {
      if (game.network === context.network.name)
        Object.assign(contracts, await game.deploy(context))
    }
    return contracts
  },
})
