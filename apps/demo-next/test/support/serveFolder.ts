import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'

const types: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
}

/** The plainest static host: files under one path, and `index.html` for a folder. */
export async function serveFolder(folder: string, basePath = '') {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://127.0.0.1')
    const path = decodeURIComponent(pathname).replace(/\/$/, '/index.html')
    const isInside = path.startsWith(`${basePath}/`) && !path.includes('..')
    const file = join(folder, path.slice(basePath.length))
    const body = isInside && (await readFile(file).catch(() => undefined))
    if (!body) return response.writeHead(404).end()
    const type = types[extname(file)] ?? 'application/octet-stream'
    return response.writeHead(200, { 'content-type': type }).end(body)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${basePath}`,
    close() {
      server.close()
      server.closeAllConnections()
    },
  }
}
