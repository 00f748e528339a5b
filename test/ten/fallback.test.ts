import { addChainToWallet, createShieldedPublicClient } from '@shieldkit/viem-shielded'
import {
  authorizeViewingKey,
  createGatewayClient,
  revokeViewingKey,
  tenDevnet,
  tenGateway,
  tenNode,
} from '@shieldkit/viem-shielded/ten'
import { fallback, http } from 'viem'
import { describe, expect, test } from 'vitest'
import { DefaultEvents } from './generated/index.js'
import { alice, bob, connect, deploy, failure, mined, secret, startTen } from './support/node.js'
import { startProxy } from './support/proxy.js'
import {
  connectWallet,
  createStorage,
  createWallet,
  status,
  withOptions,
} from './support/wallet.js'

const members = {
  gateways: (url) => tenGateway(url),
  'plain gateway URLs': (url) => http(`${url}/v1/`),
  nodes: (url) => tenNode(http(url)),
}

async function setUp(member) {
  const ten = await startTen()
  const contract = await deploy(ten.owner, DefaultEvents)
  await contract.write.storeValue([secret])
  const [a, b] = await Promise.all([startProxy(ten.url), startProxy(ten.url)])
  const transport = fallback([member(a.url), member(b.url)], { retryCount: 0 })
  const read = (client) => contract.as(client).read.getValue([alice.address])
  return { ...ten, contract, a, b, transport, read, wallet: createWallet(alice, `${ten.url}/v1/`) }
}

const tokensOf = ({ seen }) => [...new Set(seen.join().match(/(?<=token=)\w{40}/g))]

describe.for(Object.entries(members))('a fallback of %s', ([, member]) => {
  test('carries on while any member is up', async () => {
    const { contract, a, b, transport, read } = await setUp(member)
    a.setDown(true)
    const client = await connect(transport)
    expect(await read(client)).toBe(secret)
    const stranger = createShieldedPublicClient({ chain: tenDevnet, transport })
    expect(await stranger.getCode(contract)).toMatch(/^0x60/)

    a.setDown(false)
    b.setDown(true)
    await mined(client, contract.as(client).write.storeValue([5n]))
    expect(await read(client)).toBe(5n)
    expect(tokensOf(a).filter((token) => tokensOf(b).includes(token))).toEqual([])

    a.setDown(true)
    expect((await failure(read(client))).name).toBe('NodeUnreachableError')
  })

  test('does not pass a send on to the next member', async () => {
    const { a, b, transport } = await setUp(member)
    const client = await connect(transport)
    await authorizeViewingKey(client)
    const fees = { gas: 21_000n, gasPrice: 10n ** 10n }
    const raw = await alice.signTransaction({ chainId: 5443, to: bob.address, nonce: 2, ...fees })
    a.setDown(true)
    const error = await failure(client.request({ method: 'eth_sendRawTransaction', params: [raw] }))
    expect([error.name, b.seen]).toEqual(['NodeUnreachableError', []])
  })
})

test('nodes share one signature', async () => {
  const { a, transport, read, wallet } = await setUp(members.nodes)
  const client = await connectWallet(wallet, transport)
  await read(client)
  a.setDown(true)
  expect([await read(client), wallet.prompts.length]).toEqual([secret, 1])
})

test('a wallet signs once for each gateway that it needs, and revoking ends both tokens', async () => {
  const { url, a, b, transport, read, wallet } = await setUp(members.gateways)
  const { items, storage } = createStorage()
  const chain = withOptions({ storage })
  await authorizeViewingKey(await connectWallet(wallet, tenGateway(a.url), chain))
  const client = await connectWallet(wallet, transport, chain)
  expect([await read(client), wallet.prompts.length]).toEqual([secret, 1])

  a.setDown(true)
  expect((await failure(client.getTransactionCount(alice))).name).toBe('ViewingKeyRequiredError')
  expect([status(client), wallet.prompts.length]).toEqual(['missing', 1])
  expect([await read(client), wallet.prompts.length, items.size]).toEqual([secret, 2, 2])
  await addChainToWallet(client)
  expect(wallet.rpcUrl).toBe(`${b.url}/v1/?token=${tokensOf(b)[0]}`)

  a.setDown(false)
  b.setDown(true)
  expect([await read(client), wallet.prompts.slice(2)]).toEqual([
    secret,
    ['wallet_addEthereumChain'],
  ])
  expect((await failure(revokeViewingKey(client))).name).toBe('NodeUnreachableError')
  b.setDown(false)
  await revokeViewingKey(client)
  expect(items.size).toBe(0)
  for (const token of [...tokensOf(a), ...tokensOf(b)]) {
    const query = createGatewayClient(url).query({ token, address: alice.address })
    expect((await failure(query)).name).toBe('GatewayError')
  }
})
