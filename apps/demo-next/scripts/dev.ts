import { networkNames, networks } from '../src/chain/networks'
import { games } from '../src/games/registry'
import { startAppServer } from './lib/appServer'
import { type Flags, runCommand } from './lib/command'
import { keepDeployed } from './lib/keepDeployed'
import { type LocalChain, startLocalChain } from './lib/localChain'
import { onPort } from './lib/ports'

const flags: Flags = { port: { value: 'PORT', help: "The app's port (3000). 0 picks a free one" } }
for (const name of networkNames) {
  const { portFlag, port } = networks[name]
  flags[portFlag] = { value: 'PORT', help: `The ${name} node's port (${port})` }
}

await runCommand('npm start', flags, async (values) => {
  // The nodes and the app all run in this process, so they stop when it exits.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(0))

  const chains: LocalChain[] = []
  for (const name of networkNames) {
    const { portFlag: flag, port: fallback } = networks[name]
    const wanted = { flag, fallback, user: `the ${name} node` }
    chains.push(await onPort(values, wanted, (port) => startLocalChain(name, port)))
  }

  console.log('Deploying the games…')
  const getSettings = await keepDeployed(chains)

  const wanted = { flag: 'port', fallback: 3000, user: 'the app' }
  const url = await onPort(values, wanted, (port) => startAppServer(port, getSettings))
  console.log('Compiling the pages…')
  // Next.js compiles a page on its first request. Make that request now, so that the user's tab
  // loads at once.
  for (const path of ['', games[0]?.slug]) await fetch(`${url}/${path}`)

  const nodes = chains.map(({ name, rpcUrl }) => `  The ${name} node is at ${rpcUrl}`)
  const tips = ['  Save a contract to redeploy it. Ctrl-C stops everything.']
  console.log(['', `  Play at ${url}`, '', ...nodes, ...tips, ''].join('\n'))
})
