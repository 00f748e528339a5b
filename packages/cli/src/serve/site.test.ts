import { once } from 'node:events'
import { symlinkSync } from 'node:fs'
import { createServer, type IncomingMessage, request } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { type Handler, listenWith } from '@shieldkit/devnode/internal'
import { expect, onTestFinished, test } from 'vitest'
import { createFolder } from '../../test/project.js'
import { findFreePort, proxyTo } from './appServer.js'
import { Site } from './site.js'
import { serveFiles } from './staticFiles.js'

async function start(app: Handler | undefined) {
  const site = new Site({ trustProxy: true })
  site.app = app
  const { port, close } = await listenWith(site, { port: 0, isPublic: true })
  onTestFinished(close)
  /** Unlike `fetch`, it sends the path as it is written. */
  async function get(path: string, headers = {}, body?: string) {
    const sent = request({ host: '127.0.0.1', port, path, headers, method: body ? 'POST' : 'GET' })
    const response: IncomingMessage = (await once(sent.end(body), 'response'))[0]
    return { status: response.statusCode, headers: response.headers, body: await text(response) }
  }
  return { site, port, get }
}

test('files are found as an export or a single-page app expects', async () => {
  const files = { 'index.html': 'home', 'a/index.html': 'a', 'b.html': 'b', 'é #.js': '0123456789' }
  const { get } = await start(serveFiles(createFolder(files)))
  for (const [path, body] of Object.entries({
    '/?x': 'home',
    '/a': 'a',
    '/a/': 'a',
    '/b': 'b',
    '/game/7': 'home',
  }))
    expect(await get(path)).toMatchObject({ status: 200, body })
  expect((await get('/gone.js')).status).toBe(404)
  const script = '/%C3%A9%20%23.js'
  const { headers } = await get(script)
  expect(headers['content-type']).toMatch('text/javascript')
  expect((await get(script, { 'if-none-match': headers.etag })).status).toBe(304)
  expect(await get(script, { range: 'bytes=8-99' })).toMatchObject({ status: 206, body: '89' })

  const exported = await start(serveFiles(createFolder({ ...files, '404.html': 'lost' })))
  expect(await exported.get('/game/7')).toMatchObject({ status: 404, body: 'lost' })
})

test('nothing outside the folder is served, and nothing hidden inside it', async () => {
  const root = createFolder({
    'keys.json': 'secret',
    'dist-old/page.html': 'secret',
    'dist/.env': 'secret',
    'dist/.well-known/a.txt': 'open',
  })
  symlinkSync(root, join(root, 'dist/up'))
  symlinkSync(join(root, 'dist/.env'), join(root, 'dist/env.txt'))
  const { get } = await start(serveFiles(join(root, 'dist')))
  const paths = `/../keys.json /%2e%2e/keys.json /..%2fkeys.json /..%5ckeys.json /up/keys.json /.env
    /up/dist-old/page.html /env.txt /%00 /% /${root}/keys.json http://127.0.0.1/../keys.json`
  for (const path of paths.split(/\s+/))
    expect([400, 404], path).toContain((await get(path)).status)
  expect((await get('/.well-known/a.txt')).body).toBe('open')
})

test('the health route fails until the app is there', async () => {
  const { site, get } = await start(undefined)
  expect((await get('/healthz')).status).toBe(503)
  site.app = proxyTo(await findFreePort(), false)
  expect((await get('/healthz')).status).toBe(200)
  expect((await get('/')).status).toBe(502)
})

test("the app's server gets bodies, upgrades and the visitor's true address", async () => {
  const app = createServer(async (incoming, response) => {
    const { url, headers } = incoming
    response.setHeader('set-cookie', ['a=1', 'b=2'])
    response.end(`${url} ${headers['x-forwarded-for']} ${await text(incoming)}`)
  }).listen(0, '127.0.0.1')
  app.on('upgrade', (_, socket) => {
    socket.write('HTTP/1.1 101 OK\r\nconnection: upgrade\r\nupgrade: echo\r\n\r\n')
    socket.pipe(socket)
  })
  onTestFinished(() => void app.close())
  await once(app, 'listening')
  const { port, get } = await start(proxyTo((app.address() as AddressInfo).port, false))
  expect(await get('/rpc/other?x', { 'x-forwarded-for': '203.0.113.1' }, 'hello')).toMatchObject({
    headers: { 'set-cookie': ['a=1', 'b=2'] },
    body: '/rpc/other?x 127.0.0.1 hello',
  })
  const headers = { connection: 'upgrade', upgrade: 'echo' }
  const [, socket] = await once(request({ host: '127.0.0.1', port, headers }).end(), 'upgrade')
  expect(await text(socket.end('ping'))).toBe('ping')
})
