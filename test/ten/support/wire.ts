// A client written from TEN's rules alone, on Node's own crypto and ethers. It shares no code with
// ours, so a mistake that the node and our client have in common does not pass.
import { createCipheriv, createECDH, createHash, createHmac, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { keccak256, Wallet, ZeroAddress } from 'ethers'
import { expect, onTestFinished } from 'vitest'
import WebSocket from 'ws'

const sha256 = (...parts: Uint8Array[]) =>
  createHash('sha256').update(Buffer.concat(parts)).digest()

function createKey(privateKey: Uint8Array = randomBytes(32)) {
  const key = createECDH('secp256k1')
  key.setPrivateKey(privateKey)
  return key
}

function derive(privateKey: Uint8Array, publicKey: Uint8Array, iv: Uint8Array) {
  const material = sha256(Buffer.of(0, 0, 0, 1), createKey(privateKey).computeSecret(publicKey))
  return {
    crypt: (bytes: Uint8Array) =>
      createCipheriv('aes-128-ctr', material.subarray(0, 16), iv).update(bytes),
    tag: (body: Uint8Array) =>
      createHmac('sha256', sha256(material.subarray(16)))
        .update(body)
        .digest(),
  }
}

export function encrypt(publicKey: Uint8Array, message: Uint8Array) {
  const [ephemeral, iv] = [randomBytes(32), randomBytes(16)]
  const { crypt, tag } = derive(ephemeral, publicKey, iv)
  const body = Buffer.concat([iv, crypt(message)])
  return Buffer.concat([createKey(ephemeral).getPublicKey(), body, tag(body)])
}

export function decrypt(privateKey: Uint8Array, sealed: Uint8Array) {
  const { crypt, tag } = derive(privateKey, sealed.subarray(0, 65), sealed.subarray(65, 81))
  expect(tag(sealed.subarray(65, -32)).equals(sealed.subarray(-32))).toBe(true)
  return crypt(sealed.subarray(81, -32))
}

/** The whole JSON-RPC response. */
export async function post(url: string, method: string, ...params: unknown[]) {
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params })
  return (await fetch(url, { method: 'POST', body })).json()
}

/** Signs for a token of 40 hex digits. */
export function sign(key: string, token: string, type = 0, chainId = 5443) {
  const wallet = new Wallet(key)
  if (type === 1)
    return wallet.signMessage(`Token: ${token.toUpperCase()} on chain: ${chainId} version: 1`)
  return wallet.signTypedData(
    { name: 'Ten', version: '1.0', chainId, verifyingContract: ZeroAddress },
    { Authentication: [{ name: 'Encryption Token', type: 'address' }] },
    { 'Encryption Token': `0x${token.toLowerCase()}` },
  )
}

/** An account's viewing key on a node. */
export async function openNode(url: string, key: string, type = 0, chainId = 5443) {
  const privateKey = randomBytes(32)
  const publicKey = createKey(privateKey).getPublicKey(null, 'compressed')
  const signature = await sign(key, keccak256(publicKey).slice(2, 42), type, chainId)
  const VK = {
    PublicKey: publicKey.toString('base64'),
    SignatureWithAccountKey: Buffer.from(signature.slice(2), 'hex').toString('base64'),
    SignatureType: type,
  }
  const enclaveKey = Buffer.from((await post(url, 'ten_rpcKey')).result, 'base64')
  const seal = (payload: unknown) =>
    encrypt(enclaveKey, Buffer.from(JSON.stringify(payload))).toString('base64')
  const open = (text: string) =>
    JSON.parse(decrypt(privateKey, Buffer.from(text, 'base64')).toString())
  const send = async (payload: { Method: string }) => {
    const IsTx = payload.Method === 'ten_sendRawTransaction'
    return (await post(url, 'ten_encryptedRPC', { Req: seal(payload), IsTx })).result
  }
  /** The opened reply, or the envelope if that has none. */
  async function ask(Method: string, ...Params: unknown[]) {
    const envelope = await send({ VK, Method, Params } as never)
    return envelope.EncUserResponse ? open(envelope.EncUserResponse) : envelope
  }
  return { VK, seal, open, send, ask }
}

/** The text of a gateway's route, which must have the status 200. */
export async function route(url: string, path: string, body?: unknown) {
  const request = body === undefined ? {} : { method: 'POST', body: JSON.stringify(body) }
  const response = await fetch(`${url}/v1/${path}`, request)
  expect(response.status).toBe(200)
  return response.text()
}

/** A gateway token with these accounts. */
export async function openGateway(url: string, ...keys: string[]) {
  const token = await route(url, 'join/')
  for (const key of keys) {
    const body = { address: new Wallet(key).address, signature: await sign(key, token) }
    expect(await route(url, `authenticate/?token=${token}`, body)).toBe('success')
  }
  const rpcUrl = `${url}/v1/?token=${token}`
  return {
    token,
    rpcUrl,
    ask: (method: string, ...params: unknown[]) => post(rpcUrl, method, ...params),
  }
}

/** A WebSocket, and every notification that it gets. */
export async function openSocket(url: string) {
  const socket = new WebSocket(url.replace('http', 'ws'))
  onTestFinished(() => socket.terminate())
  const messages = []
  socket.on('message', (data) => messages.push(JSON.parse(data.toString())))
  await once(socket, 'open')
  let lastId = 0
  async function ask(method: string, ...params: unknown[]) {
    const id = ++lastId
    socket.send(JSON.stringify({ jsonrpc: '2.0', id, method, params }))
    await expect.poll(() => messages.some((message) => message.id === id)).toBe(true)
    return messages.find((message) => message.id === id)
  }
  /** The node answers in order, so all that was mined before this has been pushed. */
  const heard = () => ask('net_version').then(() => messages.filter(({ method }) => method))
  return { ask, heard }
}
