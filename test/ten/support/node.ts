import { inspect } from 'node:util'
import { createDevnode, type DevnodeOptions } from '@shieldkit/devnode'
import { serve } from '@shieldkit/devnode/server'
import { createShieldedWalletClient, getShieldedContract } from '@shieldkit/viem-shielded'
import { tenDevnet, tenGateway, tenNode } from '@shieldkit/viem-shielded/ten'
import { type Hex, http, type Transport, webSocket } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { expect, onTestFinished } from 'vitest'

/** The dev node's first three accounts. */
export const keys = [
  '0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80',
  '0x59c6995e998f97a5a0044966f0945389dc9e86dae88c7a8412f4603b6b78690d',
  '0x5de4111afa1a4b94908f83103eb1f1706367c2e68ca870fc3fb9a804cdab365a',
] as const
export const alice = privateKeyToAccount(keys[0])
export const bob = privateKeyToAccount(keys[1])
export const carol = privateKeyToAccount(keys[2])

/** A value that is easy to find, should it leak. */
export const secret = 0x5ec2e75ec2e75ec2e7n

const toWs = (url: string) => url.replace('http', 'ws')
const socket = (url: string) => webSocket(toWs(url), { reconnect: false, keepAlive: false })

/** The two ways into TEN, each with subscriptions. */
export const ways = {
  'a node': (url: string) => tenNode(socket(url)),
  'a gateway': (url: string) => tenGateway(url, { webSocketUrl: toWs(url) }),
} satisfies Record<string, (url: string) => Transport>

export const overHttp = {
  'a node': (url: string) => tenNode(http(url, { retryCount: 0 })),
  'a gateway': (url: string) => tenGateway(url),
} satisfies Record<string, (url: string) => Transport>

export const connect = (transport: Transport, account = alice, chain = tenDevnet) =>
  createShieldedWalletClient({ chain, account, transport, pollingInterval: 20 })

type Client = Awaited<ReturnType<typeof connect>>

/** A served TEN node, for the length of a test. */
export async function startNode(options: DevnodeOptions = {}, port = 0) {
  const lines: string[] = []
  const devnode = await createDevnode({
    network: 'ten',
    log: (line) => lines.push(line),
    ...options,
  })
  const server = await serve(devnode, { port })
  const close = () => server.close().then(devnode.close)
  onTestFinished(close)
  const cheat = (method: string, ...params: unknown[]) =>
    devnode.request({ method, params } as never)
  const warnings = () => lines.filter((line) => line.startsWith('Warning:'))
  return { devnode, url: server.url, port: server.port, close, cheat, lines, warnings }
}

/** The same, with clients for Alice, Bob and Carol. */
export async function startTen(toTransport = overHttp['a gateway'], options?: DevnodeOptions) {
  const node = await startNode(options)
  const [owner, stranger, third] = await Promise.all(
    [alice, bob, carol].map((account) => connect(toTransport(node.url), account)),
  )
  return { ...node, owner, stranger, third }
}

export const mined = async (client: Client, hash: Promise<Hex>) =>
  client.waitForTransactionReceipt({ hash: await hash })

/** Deploys a contract. `as` gives it for another client. */
export async function deploy(
  client: Client,
  { abi, bytecode },
  args: unknown[] = [],
  options = {},
) {
  const receipt = await mined(client, client.deployContract({ abi, bytecode, args, ...options }))
  expect(receipt.status).toBe('success')
  const address = receipt.contractAddress as Hex
  const as = (other: Client) => getShieldedContract({ abi, address, client: other })
  const { read, write, tread } = as(client)
  return { abi, address, receipt, read, write, tread, as }
}

/** Checks every way in which a logger or an error tracker would read a value. */
export function expectHidden(value: unknown, ...secrets: (bigint | string)[]) {
  const json = JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item))
  const text = `${json} ${inspect(value, { depth: null, maxStringLength: null })}`.toLowerCase()
  for (const hidden of [secret, ...secrets])
    for (const radix of [10, 16]) expect(text).not.toContain(BigInt(hidden).toString(radix))
}

/** The error of a promise that must fail. */
export const failure = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.unreachable('It did not fail.'),
    (error) => error,
  )
