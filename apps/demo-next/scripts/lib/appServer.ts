import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Settings } from '../../src/chain/settings'
import { appFolder } from './command'
import { host } from './ports'

/** Serves the app from `next dev`, and `settings.json` from memory. Resolves to its URL. */
export async function startAppServer(port: number, getSettings: () => Settings): Promise<string> {
  const httpServer = createServer().listen(port, host)
  await once(httpServer, 'listening')
  const actualPort = (httpServer.address() as AddressInfo).port

  const starting = startNext(httpServer, actualPort)
  httpServer.on('request', async (request, response) => {
    if (request.url !== '/settings.json') {
      return (await starting).getRequestHandler()(request, response)
    }

    response
      .writeHead(200, { 'content-type': 'application/json' })
      .end(JSON.stringify(getSettings()))
  })
  await starting
  return `http://${host}:${actualPort}`
}

async function startNext(httpServer: ReturnType<typeof createServer>, port: number) {
  const { default: next } = await import('next')
  const app = next({ dev: true, dir: appFolder, hostname: host, port, httpServer })
  await app.prepare()
  return app
}
