// The build that `shieldkit serve` runs: the static site, with a settings.json that names the
// games which it has just deployed, on nodes at the site's own origin.
import { join } from 'node:path'
import * as contracts from '../generated/contracts'
import { toAddresses } from '../src/chain/addresses'
import { networks } from '../src/chain/networks'
import type { Settings } from '../src/chain/settings'
import { games } from '../src/games/registry'
import { appFolder, runCommand } from './lib/command'
import { exportSite, servedFolder } from './lib/exportSite'
import { writeSettings } from './lib/settingsFile'

await runCommand('npm run build:served', {}, async () => {
  const settings: Settings = { version: 1, networks: {} }
  for (const { network, contracts: names } of games) {
    const { chainId }: { chainId: number } = Reflect.get(contracts, String(names[0]))
    const rpcUrl = `/rpc/${network}${networks[network].rpcPath}`
    const byGame = toAddresses(contracts.addresses[chainId] ?? {})
    settings.networks[network] = { kind: 'hosted', chainId, rpcUrl, addresses: byGame }
  }
  exportSite({ basePath: '', folder: servedFolder })
  writeSettings(join(appFolder, servedFolder, 'settings.json'), settings)
})
