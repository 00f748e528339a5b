import { once } from 'node:events'
import { createPublicClient, webSocket } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { beacon, word } from '../../../evm/test/support/bytecode.js'
import { startServed } from '../../test/support/node.js'
import { limits } from '../policy/limits.js'
import { serve } from './index.js'

const chainId = { jsonrpc: '2.0', id: 1, method: 'eth_chainId' }

const post = (url: string, body: unknown, headers = {}) =>
  fetch(url, {
    method: 'POST',
    headers,
    body: typeof body === 'string' ? body : JSON.stringify(body),
  })

async function openSocket(url: string, options = {}) {
  const socket = new WebSocket(url.replace('http', 'ws'), options)
  onTestFinished(() => socket.terminate())
  await once(socket, 'open')
  async function ask(body: unknown) {
    socket.send(typeof body === 'string' ? body : JSON.stringify(body))
    return JSON.parse((await once(socket, 'message'))[0])
  }
  return { socket, ask }
}

test('a batch is answered in order, with its errors and without its notifications', async () => {
  const { url } = await startServed()
  const batch = [
    { method: 'evm_mine' },
    { id: 'a', method: 'eth_blockNumber' },
    { id: 0, method: 'x' },
    5,
  ]
  const answers = [
    { jsonrpc: '2.0', id: 'a', result: '0x1' },
    { id: 0, error: { code: -32601 } },
    { id: null, error: { code: -32600 } },
  ]
  expect(await (await post(url, batch)).json()).toMatchObject(answers)
  expect(await (await openSocket(url)).ask(batch.slice(1))).toMatchObject(answers)
  expect((await post(url, { method: 'evm_mine' })).status).toBe(204)
})

test.each([
  ['broken JSON', '{"id":', -32700],
  ['nothing', '', -32700],
  ['an empty batch', '[]', -32600],
  ['an inherited name', { id: 1, method: 'constructor' }, -32601],
  ['named parameters', { ...chainId, params: { a: 1 } }, -32602],
  ['deep JSON', '['.repeat(1_000_000), -32005],
  ['a long batch', Array(limits.batchLength + 1).fill(chainId), -32005],
])('%s gets an error, and the node lives on', async (_, body, code) => {
  const { url } = await startServed()
  const { ask } = await openSocket(url)
  expect(await (await post(url, body)).json()).toMatchObject({ error: { code } })
  expect(await ask(body)).toMatchObject({ error: { code } })
  expect(await ask(`\uFEFF${JSON.stringify(chainId)}`)).toMatchObject({ result: '0x7a69' })
})

test('an oversized body is refused, on either transport', async () => {
  const { url, rpc } = await startServed()
  const body = ' '.repeat(limits.bodyBytes + 1)
  const response = await post(url, body)
  expect(response.status).toBe(413)
  expect(await response.json()).toMatchObject({ error: { code: -32005 } })
  const { socket } = await openSocket(url)
  socket.send(body)
  expect((await once(socket, 'close'))[0]).toBe(1009)
  expect(await rpc('eth_chainId')).toBe('0x7a69')
})

test('a socket that does not read its answers is dropped', async () => {
  const { url, install, rpc } = await startServed()
  const answerBytes = 2 * 1024 * 1024
  const address = await install(`0x${'0'.repeat(answerBytes)}`)
  const { socket } = await openSocket(url)
  socket.pause()
  // Half as much again, as the system's own buffers take some.
  for (let id = 0; id < (1.5 * limits.unreadSocketBytes) / answerBytes; id++)
    socket.send(JSON.stringify({ id, method: 'eth_getCode', params: [address] }))
  socket.send(JSON.stringify({ method: 'evm_mine' }))
  await expect.poll(() => rpc('eth_blockNumber'), { timeout: 60_000 }).toBe('0x1')
  socket.resume()
  expect((await once(socket, 'close'))[0]).toBe(1006)
})

test('any page may call by default, and only those listed otherwise', async () => {
  const origin = 'http://localhost:3000'
  const open = await startServed()
  const asked = { origin, 'access-control-request-headers': 'content-type' }
  const { headers } = await fetch(open.url, { method: 'OPTIONS', headers: asked })
  expect(headers.get('access-control-allow-origin')).toBe(origin)
  expect(headers.get('access-control-allow-headers')).toBe('content-type')
  expect((await fetch(open.url)).status).toBe(405)

  const { url, rpc } = await startServed({}, { allowOrigins: [origin] })
  const stranger = { origin: 'http://localhost:4000' }
  expect((await post(url, chainId, { origin })).status).toBe(200)
  expect((await post(url, { id: 1, method: 'evm_mine' }, stranger)).status).toBe(403)
  await expect(openSocket(url, stranger)).rejects.toThrow('401')
  expect(await rpc('eth_blockNumber')).toBe('0x0')
})

test('viem watches blocks, logs and transactions over a WebSocket on the same port', async () => {
  const { url, install, send, rpc } = await startServed()
  const client = createPublicClient({ transport: webSocket(url.replace('http', 'ws')) })
  const socket = await client.transport.getRpcClient()
  onTestFinished(() => socket.close())
  const seen: Record<string, unknown[]> = { newHeads: [], logs: [], newPendingTransactions: [] }
  const subscriptions = await Promise.all(
    Object.entries(seen).map(([kind, results]) =>
      client.transport.subscribe({
        params: (kind === 'logs' ? [kind, { topics: [word(1)] }] : [kind]) as never,
        onData: ({ result }) => results.push(result),
      }),
    ),
  )
  const to = await install(beacon)
  const [first, second] = [await send({ to, data: word(1) }), await send({ to, data: word(2) })]
  for (const { unsubscribe } of subscriptions) expect((await unsubscribe()).result).toBe(true)
  expect(seen).toMatchObject({
    newHeads: [{ hash: first.blockHash }, { hash: second.blockHash }],
    logs: [{ transactionHash: first.transactionHash }],
    newPendingTransactions: [first.transactionHash, second.transactionHash],
  })
  await expect(rpc('eth_subscribe', 'newHeads')).rejects.toThrow('need a WebSocket')
})

test('a busy port is explained, and a closed server leaves its node running', async () => {
  const { devnode, port, close } = await startServed()
  await expect(serve(devnode, { port })).rejects.toThrow(`Port ${port} is already in use`)
  await close()
  expect(await devnode.request({ method: 'eth_chainId' })).toBe('0x7a69')
})
