// The app that `npm start` runs under `shieldkit dev`: Next.js's dev server, with a settings.json
// that names the dev nodes and their newest contracts.
import { once } from 'node:events'
import { statSync } from 'node:fs'
import { createServer } from 'node:http'
import next from 'next'
import { toAddresses } from '../src/chain/addresses'
import { networkNames, networks } from '../src/chain/networks'
import type { Settings } from '../src/chain/settings'
import { games } from '../src/games/registry'
import { appFolder } from './lib/command'
import { host } from './lib/ports'

const ports = JSON.parse(process.env.DEMO_PORTS ?? '{}')
const contractsFile = new URL('../generated/contracts.ts', import.meta.url)

async function getSettings(): Promise<Settings> {
  // Node loads a URL only once, so each version of the file gets its own.
  const { addresses } = await import(`${contractsFile}?${statSync(contractsFile).mtimeMs}`)
  const settings: Settings = { version: 1, networks: {}, development: {} }
  for (const name of networkNames) {
    const chainId = networks[name].chainId
    const rpcUrl = `http://${host}:${ports[name]}${networks[name].rpcPath}`
    const byGame = toAddresses(addresses[chainId])
    settings.networks[name] = { kind: 'dev', chainId, rpcUrl, addresses: byGame }
  }
  return settings
}

const httpServer = createServer()
const app = next({ dev: true, dir: appFolder, hostname: host, port: ports.app, httpServer })
await app.prepare()
httpServer.on('request', (request, response) => {
  if (request.url !== '/settings.json') return app.getRequestHandler()(request, response)
  return getSettings().then(
    (settings) =>
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(settings)),
    (error) => response.writeHead(500).end(String(error)),
  )
})
await once(httpServer.listen(ports.app, host), 'listening')

const url = `http://${host}:${ports.app}`
console.log('Compiling the pages…')
// Next.js compiles a page on its first request. Make that request now, so that the user's tab
// loads at once.
for (const path of ['', games[0]?.slug]) await fetch(`${url}/${path}`)
console.log(`\n  Play at ${url}`)
