import { type Config, defineConfig } from '@shieldkit/cli'
import { chainAt, networkNames, networks } from './src/chain/networks'
import { deployGames } from './src/games/deployGames'

// `npm start` and `npm run deploy` pass their flags on in these variables.
const { DEMO_PORTS = '{}', DEMO_TARGET } = process.env

const all: Config['networks'] = {}
for (const name of networkNames) {
  const { devnode, port } = networks[name]
  all[name] = { devnode, port: JSON.parse(DEMO_PORTS)[name] ?? port }
}
if (DEMO_TARGET) {
  const { name, ...place } = JSON.parse(DEMO_TARGET)
  all[name] = { chain: await chainAt(name, place) }
}

export default defineConfig({ networks: all, deploy: deployGames })
