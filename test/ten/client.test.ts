import { once } from 'node:events'
import { createServer } from 'node:http'
import { inspect } from 'node:util'
import { addChainToWallet } from '@shieldkit/viem-shielded'
import {
  authorizeViewingKey,
  createGatewayClient,
  createViewingKey,
  GatewayError,
  revokeViewingKey,
  tenDevnet,
  tenGateway,
  tenNetwork,
  tenNode,
} from '@shieldkit/viem-shielded/ten'
import { createPublicClient, createWalletClient, custom, http, webSocket } from 'viem'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { DefaultEvents, Emitter } from './generated/index.js'
import {
  alice,
  bob,
  connect,
  deploy,
  expectHidden,
  failure,
  keys,
  mined,
  overHttp,
  secret,
  startNode,
  startTen,
  ways,
} from './support/node.js'
import {
  connectWallet,
  createStorage,
  createWallet,
  status,
  withOptions,
} from './support/wallet.js'

describe.for(Object.entries(overHttp))('through %s', ([name, way]) => {
  async function setUp(options?) {
    const ten = await startTen(way, options)
    const contract = await deploy(ten.owner, DefaultEvents)
    await contract.write.storeValue([secret])
    const wallet = createWallet(alice, `${ten.url}/v1/`)
    const read = (client, account = alice) => contract.as(client).read.getValue([account.address])
    const logs = (client) => client.getLogs({ address: contract.address, fromBlock: 0n })
    return {
      ...ten,
      contract,
      wallet,
      read,
      logs,
      open: (chain?) => connectWallet(wallet, way(ten.url), chain),
    }
  }

  test.for([
    ['EIP712', 'eth_signTypedData_v4'],
    ['Personal', 'personal_sign'],
  ])(
    'a wallet signs %s once for all reads, and once for each write',
    async ([signatureType, method]) => {
      const { contract, wallet, open, read, logs } = await setUp()
      const client = await open(withOptions({ signatureType }))
      await client.getBalance(alice)
      await expect(logs(client)).rejects.toThrow('no viewing key')
      expect([wallet.prompts, status(client), client.session.readPrompts()]).toEqual([
        [],
        'missing',
        true,
      ])

      expect(await Promise.all([1, 2, 3, 4, 5].map(() => read(client)))).toEqual(
        Array(5).fill(secret),
      )
      expect(await logs(client)).toHaveLength(1)
      expect([wallet.prompts, status(client), client.session.readPrompts()]).toEqual([
        [method],
        'active',
        false,
      ])

      const { status: outcome } = await mined(client, contract.as(client).write.storeValue([5n]))
      expect([outcome, await read(client)]).toEqual(['success', 5n])
      expect(wallet.prompts).toEqual([method, 'eth_sendTransaction'])
    },
  )

  test('a refusal or a wrong signer leaves no key', async () => {
    const { wallet, open } = await setUp()
    const client = await open()
    wallet.user = () => Promise.reject(Object.assign(new Error('User rejected.'), { code: 4001 }))
    expect((await failure(authorizeViewingKey(client))).name).toBe('UserRejectedRequestError')
    Object.assign(wallet, { user: async () => {}, signer: bob })
    expect((await failure(authorizeViewingKey(client))).name).toBe('SignatureMismatchError')
    expect([status(client), wallet.prompts.length]).toEqual(['missing', 2])
  })

  test('after revoking, even a private key reads nothing until it is asked to', async () => {
    const { owner, read, logs } = await setUp()
    const inFlight = failure(logs(owner))
    await revokeViewingKey(owner)
    for (const error of [await inFlight, await failure(logs(owner))])
      expect(error.message).toContain('revoked')
    expect([status(owner), owner.session.readPrompts()]).toEqual(['revoked', true])
    expect([await read(owner), status(owner)]).toEqual([secret, 'active'])
  })

  test('a signature that comes after a revocation is not used', async () => {
    const { wallet, open } = await setUp()
    const client = await open()
    wallet.user = () => revokeViewingKey(client)
    expect((await failure(authorizeViewingKey(client))).name).toBe('ViewingKeyRequiredError')
    expect(status(client)).toBe('revoked')
  })

  test('a key is stored only if the app asks, and only for its account', async () => {
    const { url, wallet, open, read } = await setUp()
    await authorizeViewingKey(await open())
    expect(status(await open())).toBe('missing')

    const { items, storage } = createStorage()
    const chain = withOptions({ storage })
    await authorizeViewingKey(await open(chain))
    const [[key, value]] = items
    expect(key).toContain(`shieldkit.ten.viewingKey.v1.5443.${alice.address.toLowerCase()}.`)
    const reloaded = await open(chain)
    expect([await read(reloaded), wallet.prompts.length]).toEqual([secret, 2])
    expectHidden(reloaded, name === 'a node' ? JSON.parse(value).privateKey : JSON.parse(value))

    const bobs = key.replace(alice.address.toLowerCase(), bob.address.toLowerCase())
    for (const stored of [value, '{', 'null', '{"privateKey":"0x00"}', `"${'0'.repeat(40)}"`]) {
      items.set(bobs, stored)
      expect(status(await connectWallet(createWallet(bob, url), way(url), chain))).toBe('missing')
    }
    await revokeViewingKey(reloaded)
    expect([...items.keys()]).toEqual([bobs])
  })

  test('storage that is blocked costs only the key of the next visit', async () => {
    const { open, read } = await setUp()
    const refuse = () => Promise.reject(new Error('blocked'))
    expect(
      await read(await open(withOptions({ storage: { getItem: refuse, setItem: refuse } }))),
    ).toBe(secret)
  })

  test('a client outlives a node that comes back with a new chain and key', async () => {
    const { owner, close, port, logs } = await setUp()
    await close()
    const down = await failure(logs(owner))
    expect(down.name).toBe('NodeUnreachableError')
    expect(JSON.stringify([down.message, down])).not.toMatch(/token=|127\.0\.0\.1/)
    await startNode({ networkKey: keys[2] }, port)
    expect(await owner.getTransactionCount(alice)).toBe(0)
  })

  test('a revert is decoded, before and after mining, and its arguments stay out of the error', async () => {
    const { owner } = await startTen(way)
    const { write, abi } = await deploy(owner, Emitter)
    const early = await failure(write.sayAndRefuse([[], secret]))
    const hash = await write.sayAndRefuse([[], secret], { gas: 100_000n })
    for (const error of [early, await owner.getRevertReason({ hash, abi })]) {
      expect(error.cause.data).toMatchObject({ errorName: 'Refused', args: [secret] })
      expectHidden(error)
    }
  })

  test('the wrong network or chain is named', async () => {
    const seismic = await startNode({ network: 'seismic', chainId: 5443 })
    expect((await failure(connect(way(seismic.url)))).name).toBe('NotTenNodeError')
    const other = await startNode({ chainId: 443 })
    expect((await failure(connect(way(other.url)))).name).toBe('WrongChainError')
  })
})

test.for(Object.entries(ways))('watching events through %s ends with the key', async ([, way]) => {
  const { owner } = await startTen(way)
  const contract = await deploy(owner, DefaultEvents)
  const [seen, errors, heads] = [[], [], []]
  const onError = (error) => errors.push(error.name)
  onTestFinished(
    owner.watchContractEvent({
      ...contract,
      eventName: 'DataChanged',
      onLogs: (logs) => seen.push(...logs),
      onError,
    }),
  )
  onTestFinished(owner.watchBlockNumber({ onBlockNumber: (number) => heads.push(number) }))
  onTestFinished(owner.watchEvent({ onLogs() {}, onError }))
  await expect
    .poll(() => contract.write.storeValue([secret]).then(() => seen.length * heads.length))
    .toBeGreaterThan(0)
  expect(seen[0].args).toEqual({ account: alice.address, newValue: secret })
  await revokeViewingKey(owner)
  expect(errors).toEqual(['InvalidParameterError', 'ViewingKeyRequiredError'])
})

test("a gateway's socket that closes tells its watchers, and opens again when it is needed", async () => {
  const { owner, close, port } = await startTen(ways['a gateway'])
  const errors = []
  const onError = (error) => errors.push(error)
  await owner.transport.subscribe({
    params: ['logs', { address: bob.address }],
    onData() {},
    onError,
  })
  await close()
  await expect.poll(() => errors[0]?.name).toBe('NodeUnreachableError')
  errors.push(await failure(owner.getTransactionCount(alice)))
  expect(inspect(errors, { depth: null })).not.toContain('token=')
  await startNode({}, port)
  expect(await owner.getTransactionCount(alice)).toBe(0)
})

test('a plain transport is recognised as a node or a gateway', async () => {
  const { url, devnode } = await startNode()
  const socket = webSocket(`${url.replace('http', 'ws')}/v1/`, {
    reconnect: false,
    keepAlive: false,
  })
  for (const transport of [custom(devnode), http(url), http(`${url}/v1`), socket]) {
    const contract = await deploy(await connect(transport), Emitter)
    expect(await contract.read.caller()).toBe(alice.address)
  }
})

test("viem's own clients work with a viewing key or a token", async () => {
  const { url, owner } = await startTen()
  const contract = await deploy(owner, DefaultEvents)
  const signer = createWalletClient({ account: alice, chain: tenDevnet, transport: http(url) })
  const gateway = createGatewayClient(url)
  const token = await gateway.join()
  await gateway.authenticate(signer, { token, signatureType: 'Personal' })
  const viewingKey = await createViewingKey(signer)

  for (const transport of [
    tenNode(http(url), { viewingKey }),
    tenGateway(url, { token }),
    tenGateway(`${url}/v1/${token}`),
  ]) {
    const client = createPublicClient({ chain: tenDevnet, transport })
    const writer = createWalletClient({ account: alice, chain: tenDevnet, transport })
    const hash = await writer.writeContract({ ...contract, functionName: 'storeValue', args: [7n] })
    expect((await client.waitForTransactionReceipt({ hash })).status).toBe('success')
    const getValue = ({ address }) =>
      client.readContract({ ...contract, functionName: 'getValue', args: [address] })
    expect(await getValue(alice)).toBe(7n)
    const refusal = await failure(getValue(bob))
    expect(refusal.cause.reason).toBe('Not authorized!')
    expectHidden([client, refusal], token, viewingKey.privateKey)

    expect(status(await connectWallet(createWallet(alice, url), transport))).toBe('active')
    expect(status(await connectWallet(createWallet(bob, url), transport))).toBe('missing')
  }
})

test("the gateway's text errors become real ones", async () => {
  const { url } = await startNode()
  const gateway = createGatewayClient(`${url}/v1/`)
  const token = await gateway.join()
  const signerOn = (id) =>
    createWalletClient({ account: alice, chain: { ...tenDevnet, id }, transport: http(url) })
  const errors = [await failure(gateway.authenticate(signerOn(443), { token }))]
  expect(await gateway.query({ token, address: alice.address })).toBe(false)
  await gateway.revoke({ token })
  errors.push(
    await failure(gateway.query({ token, address: alice.address })),
    await failure(gateway.revoke({ token })),
  )
  for (const error of errors) expect(error).toBeInstanceOf(GatewayError)
  expectHidden(errors, token)
})

test('a gateway that fails, or echoes the token, gives an error that is safe', async () => {
  const server = createServer((request, response) =>
    response.end(`user ${request.url} not found`),
  ).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close().closeAllConnections())
  await once(server, 'listening')
  const gateway = createGatewayClient(`http://127.0.0.1:${server.address().port}`)
  const token = `0x${'ab'.repeat(20)}`
  const errors = await Promise.all(
    [gateway.join(), gateway.health(), gateway.revoke({ token })].map(failure),
  )
  expect(errors.map(({ name }) => name)).toEqual(Array(3).fill('GatewayError'))
  expectHidden(errors, token)
})

test("a wallet is given the account's token, before it signs, and loses it on revocation", async () => {
  const { url, close, port } = await startNode()
  const wallet = createWallet(alice, undefined)
  const client = await connectWallet(wallet, tenGateway(url))
  await addChainToWallet(client)
  const { rpcUrl } = wallet
  expect(rpcUrl).toMatch(/\/v1\/\?token=[0-9a-f]{40}$/)
  await authorizeViewingKey(client)
  await addChainToWallet(client)
  expect(wallet.rpcUrl).toBe(rpcUrl)

  const ownView = createPublicClient({ transport: http(rpcUrl, { retryCount: 0 }) })
  const hash = await client.sendTransaction({ to: bob.address })
  expect((await ownView.getTransactionReceipt({ hash })).status).toBe('success')
  await revokeViewingKey(client)
  await expect(ownView.getTransactionReceipt({ hash })).rejects.toThrow('authentication failed')
  await expect(addChainToWallet(await connectWallet(wallet, tenNode(http(url))))).rejects.toThrow(
    'through a gateway',
  )

  await authorizeViewingKey(client)
  await addChainToWallet(client)
  const dump = await client.request({ method: 'anvil_dumpState' })
  await close()
  expect((await failure(revokeViewingKey(client))).name).toBe('NodeUnreachableError')
  await (await startNode({}, port)).cheat('anvil_loadState', dump)
  const nonce = () =>
    createPublicClient({ transport: http(wallet.rpcUrl, { retryCount: 0 }) }).getTransactionCount(
      alice,
    )
  expect(await nonce()).toBe(1)
  await revokeViewingKey(client)
  await expect(nonce()).rejects.toThrow('authentication failed')
})

test('of the three requests that a token may have in flight, one is left to the wallet', async () => {
  const { owner } = await startTen()
  await authorizeViewingKey(owner)
  const { fetch } = globalThis
  const counts = []
  let running = 0
  const spy = vi.spyOn(globalThis, 'fetch').mockImplementation((...request) => {
    counts.push(++running)
    return fetch(...request).finally(() => running--)
  })
  onTestFinished(() => spy.mockRestore())
  await Promise.allSettled(
    [alice, bob, alice, bob, alice, bob, alice].map(({ address }) =>
      owner.request({ method: 'eth_getTransactionCount', params: [address, 'latest'] }),
    ),
  )
  expect([counts.length, Math.max(...counts)]).toEqual([7, 2])
})

test('what TEN cannot do is refused, not ignored', async () => {
  const { owner } = await startTen()
  const to = bob.address
  await expect(owner.sendShieldedTransaction({ to }, { expiresAtBlock: 5n })).rejects.toThrow(
    'no expiresAtBlock',
  )
  await expect(owner.signedCall({ to }, { blocksWindow: 5 })).rejects.toThrow('no blocksWindow')
  await expect(owner.hkdf('text')).rejects.toThrow('no precompile 0x68')
  await expect(owner.signedCall({ to, stateOverride: [] })).rejects.toThrow('no stateOverride')
  await expect(owner.prepareShieldedTransaction({ to })).rejects.toThrow('Use a Seismic chain')
})

test('bad arguments are refused by name', async () => {
  const build = (transport) => () => createPublicClient({ transport })
  expect(build(tenGateway('127.0.0.1'))).toThrow("gateway's URL")
  expect(build(tenGateway('http://127.0.0.1:1', { token: 'abc' }))).toThrow('40 hex digits')
  expect(() => tenNode('http://127.0.0.1:1')).toThrow('tenNode(http(url))')
  expect(() => tenNode(http(), { viewingKey: {} })).toThrow('createViewingKey')
  expect(() => tenNetwork({ signatureType: 'eip712' })).toThrow('signatureType')
  await expect(createViewingKey({})).rejects.toThrow('an account and a chain')
  await expect(authorizeViewingKey({})).rejects.toThrow('on a TEN chain')
})
