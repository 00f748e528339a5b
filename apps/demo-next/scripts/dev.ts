import { type DevNode, keepDeployed, loadProject, startDevNode } from '@shieldkit/cli/internal'
import { toAddresses } from '../src/chain/addresses'
import { type NetworkName, networkNames, networks } from '../src/chain/networks'
import type { Settings } from '../src/chain/settings'
import { games } from '../src/games/registry'
import { startAppServer } from './lib/appServer'
import { appFolder, type Flags, runCommand } from './lib/command'
import { onPort } from './lib/ports'

const flags: Flags = { port: { value: 'PORT', help: "The app's port (3000). 0 picks a free one" } }
for (const name of networkNames) {
  const { portFlag, port } = networks[name]
  flags[portFlag] = { value: 'PORT', help: `The ${name} node's port (${port})` }
}

await runCommand('npm start', flags, async (values) => {
  // The nodes and the app all run in this process, so they stop when it exits.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(0))

  const project = await loadProject(appFolder)
  const nodes: DevNode[] = []
  for (const network of project.devNetworks) {
    const { portFlag: flag } = networks[network.name as NetworkName]
    const wanted = { flag, fallback: network.port, user: `the ${network.name} node` }
    nodes.push(await onPort(values, wanted, (port) => startDevNode({ ...network, port })))
  }

  console.log('Deploying the games…')
  const { ready, getDeployments } = keepDeployed(project, nodes)
  await ready

  function getSettings(): Settings {
    const entries = getDeployments().map(({ name, chain, contracts }) => {
      const place = { chainId: chain.id, rpcUrl: chain.rpcUrls.default.http[0] }
      return [name, { kind: 'dev', ...place, addresses: toAddresses(contracts) }]
    })
    return { version: 1, networks: Object.fromEntries(entries), development: {} }
  }

  const wanted = { flag: 'port', fallback: 3000, user: 'the app' }
  const url = await onPort(values, wanted, (port) => startAppServer(port, getSettings))
  console.log('Compiling the pages…')
  // Next.js compiles a page on its first request. Make that request now, so that the user's tab
  // loads at once.
  for (const path of ['', games[0]?.slug]) await fetch(`${url}/${path}`)

  const places = nodes.map(({ target, rpcUrl }) => `  The ${target.name} node is at ${rpcUrl}`)
  const tips = ['  Save a contract to redeploy it. Ctrl-C stops everything.']
  console.log(['', `  Play at ${url}`, '', ...places, ...tips, ''].join('\n'))
})
